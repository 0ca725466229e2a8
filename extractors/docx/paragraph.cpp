#include "extractors/docx/paragraph.hpp"

#include <charconv>
#include <cstdint>

#include "extractors/docx/xml.hpp"
#include "extractors/flow/run_line.hpp"
#include "extractors/layout/cell_text.hpp"
#include "extractors/text/utf8.hpp"

namespace rfaudit::docx {
namespace {

using flow::RunLine;

pdf::Face face_named(std::string_view font) {
    return font.empty() ? pdf::Face::text : pdf::face_of(font);
}

bool is_removed(pugi::xml_node properties) {
    return !descendant(properties, "del").empty() || !descendant(properties, "moveFrom").empty();
}

// "sym" has a code in its font, "symEx" one in Unicode.
std::string symbol(pugi::xml_node node) {
    const std::string_view digits = attribute(node, "char");
    std::uint32_t code = ' ';
    std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
    std::string chars;
    append_code_point(chars, code <= 0x10FFFF ? code : 0xFFFD);
    return flow::in_face(chars, name_of(node) == "sym" ? face_named(attribute(node, "font")) : pdf::Face::text);
}

// A legacy form field that is no text box has its value in its settings alone.
std::string form_value(pugi::xml_node settings) {
    if (const pugi::xml_node box = child(settings, "checkBox"); !box.empty()) {
        return is_on(box, child(box, "checked").empty() ? "default" : "checked") ? "☒" : "☐";
    }
    const pugi::xml_node list = child(settings, "ddList");
    int before = number_of(list, child(list, "result").empty() ? "default" : "result");
    for (const pugi::xml_node entry : list.children()) {
        if (name_of(entry) == "listEntry" && before-- <= 0) return std::string(attribute(entry, "val"));
    }
    return {};
}

std::string mark(pugi::xml_node node) {
    const std::string_view name = name_of(node);
    if (name == "tab" || name == "ptab") return "\t";
    if (name == "lastRenderedPageBreak" || (name == "br" && attribute(node, "type") == "page")) return "\f";
    if (name == "br" || name == "cr") return "\n";
    if (name == "noBreakHyphen") return "-";
    if (name == "sym" || name == "symEx") return symbol(node);
    return form_value(child(node, "ffData"));
}

// In an equation, a run's properties may stand inside the mark of its insertion.
pugi::xml_node properties_of(pugi::xml_node run) {
    pugi::xml_node properties;
    for (const pugi::xml_node node : run.children()) {
        if (name_of(node) == "rPr") properties = node;
        if (is_one_of(name_of(node), {"ins", "moveTo"}) && !child(node, "rPr").empty()) return properties_of(node);
    }
    return properties;
}

class Reader {
  public:
    Reader(pugi::xml_node paragraph, const Styles& styles, std::vector<pugi::xml_node>& anchored)
        : paragraph_(paragraph), styles_(styles), anchored_(anchored) {}

    std::string text_of(pugi::xml_node parent) {
        RunLine line;
        add_children(parent, line);
        return line.take();
    }

  private:
    void add_children(pugi::xml_node parent, RunLine& line) {
        for (const pugi::xml_node node : parent.children()) {
            const std::string_view name = name_of(node);
            if (name == "del" || name == "moveFrom" || name.ends_with("Pr")) continue;
            if (is_one_of(name, {"subDoc", "altChunk", "fldSimple"})) anchored_.push_back(node);
            if (name == "r") {
                add_run(node, line);
            } else if (name == "oMath") {
                line.add(text_of(node) + (name_of(node.next_sibling()) == "oMath" ? "\n" : ""));
            } else if (is_structure(node)) {
                line.add(structure(node));
            } else {
                add_children(name == "AlternateContent" ? chosen_alternative(node) : node, line);
            }
        }
    }

    void add_run(pugi::xml_node run, RunLine& line) {
        const Styles::Look look = styles_.look_of(properties_of(run), paragraph_);
        const auto holder = [&](std::string_view property) { return styles_.holder_of(look, property); };
        if (styles_.is_toggled(look, "vanish") || styles_.is_toggled(look, "strike")) return;
        if (is_on(holder("dstrike"), "dstrike")) return;
        const std::string chars = content_of(run, face_named(attribute(child(holder("rFonts"), "rFonts"), "ascii")));
        const bool is_lifted = number_of(holder("position"), "position") >= 6 && character_count(chars) <= 3;
        line.add(chars, is_lifted || value_of(holder("vertAlign"), "vertAlign") == "superscript");
    }

    std::string content_of(pugi::xml_node run, pdf::Face face) {
        std::string chars;
        for (const pugi::xml_node node : run.children()) {
            const std::string_view name = name_of(node);
            if (name == "t") {
                chars += flow::in_face(node.text().get(), face);
            } else if (name == "ins" || name == "moveTo") {
                chars += content_of(node, face);
            } else if (name == "AlternateContent") {
                chars += content_of(chosen_alternative(node), face);
            } else if (name == "ruby") {
                chars += text_of(child(node, "rubyBase"));
            } else if (is_one_of(name,
                                 {"drawing", "pict", "object", "instrText", "footnoteReference", "endnoteReference"})) {
                anchored_.push_back(node);
            } else {
                chars += mark(node);
            }
        }
        return chars;
    }

    static pugi::xml_node settings_of(pugi::xml_node structure) {
        return child(structure, std::string(name_of(structure)) + "Pr");
    }

    // A structure whose deletion is accepted leaves what was not deleted with it as plain terms.
    static bool is_structure(pugi::xml_node node) {
        return is_one_of(name_of(node), {"f", "sSup", "sSubSup", "rad", "d", "func", "nary", "eqArr", "m", "phant"}) &&
               !is_removed(child(settings_of(node), "ctrlPr"));
    }

    std::string joined(pugi::xml_node parent, std::string_view separator) {
        std::string terms;
        for (const pugi::xml_node node : parent.children()) {
            if (!is_one_of(name_of(node), {"e", "mr"})) continue;
            const std::string term = name_of(node) == "mr" ? joined(node, " ") : text_of(node);
            terms.append(terms.empty() || term.empty() ? "" : separator).append(term);
        }
        return terms;
    }

    std::string structure(pugi::xml_node node) {
        const std::string_view name = name_of(node);
        const pugi::xml_node settings = settings_of(node);
        const auto part = [&](std::string_view role) { return text_of(child(node, role)); };
        const auto sign = [&](std::string_view role, std::string_view usual) {
            return std::string(child(settings, role).empty() ? usual : value_of(settings, role));
        };
        if (name == "f") return flow::fraction(part("num"), part("den"));
        if (name == "sSup" || name == "sSubSup") return part("e") + part("sub") + flow::raised(part("sup"));
        if (name == "func") return part("fName") + " " + part("e");
        if (name == "nary") return sign("chr", "∫") + " " + part("e");
        if (name == "rad") return flow::root(part("e"), is_on(settings, "degHide") ? "" : part("deg"));
        if (name == "phant") return child(settings, "show").empty() || is_on(settings, "show") ? part("e") : "";
        if (name == "d") return sign("begChr", "(") + joined(node, sign("sepChr", "|")) + sign("endChr", ")");
        return joined(node, "\n");
    }

    pugi::xml_node paragraph_;
    const Styles& styles_;
    std::vector<pugi::xml_node>& anchored_;
};

}  // namespace

Paragraph read_paragraph(pugi::xml_node paragraph, const Styles& styles) {
    Paragraph read;
    read.chars = Reader(paragraph, styles, read.anchored).text_of(paragraph);
    const pugi::xml_node properties = child(paragraph, "pPr");
    const pugi::xml_node end = child(properties, "rPr");
    read.runs_on = !child(end, "del").empty() || !child(end, "moveFrom").empty() ||
                   styles.is_toggled(styles.look_of(end, paragraph), "vanish");
    if (read.runs_on && read.chars.empty()) return read;
    if (styles.starts_page(paragraph)) read.chars.insert(0, "\f");
    const pugi::xml_node section = child(properties, "sectPr");
    if (!section.empty() && value_of(section, "type") != "continuous") read.chars += '\f';
    return read;
}

}  // namespace rfaudit::docx
