#include "extractors/docx/paragraph.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "extractors/docx/package.hpp"
#include "extractors/layout/cell_text.hpp"
#include "extractors/pdf/characters.hpp"
#include "extractors/text/utf8.hpp"

namespace rfaudit::docx {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr char32_t symbol_page = 0xF000;

char32_t translated(char32_t code, std::u32string_view from, std::u32string_view to) {
    const std::size_t at = from.find(code);
    return at == npos ? code : to[at];
}

// Symbol and Wingdings put their signs where other fonts have letters, or on a private page that mirrors those.
char32_t in_face(char32_t code, pdf::Face face) {
    if (code == not_utf8) return U'\uFFFD';
    const bool is_private = code >= symbol_page && code <= symbol_page + 0xFF;
    if (!is_private && (face == pdf::Face::text || code > 0xFF || code == ' ')) return code;
    const char32_t sign =
        pdf::pictured(face == pdf::Face::text ? pdf::Face::symbol : face, static_cast<std::uint8_t>(code));
    return sign == 0 ? U'\uFFFD' : sign;
}

std::string raised(std::string_view chars) {
    if (trimmed(chars).empty()) return std::string(chars);
    std::string signs;
    for (std::string_view rest = chars; !rest.empty();) {
        const char32_t code = take_code_point(rest);
        const char32_t sign = translated(code, U"0123456789+-−–()", U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁽⁾");
        if (sign == code && code != ' ')
            return "^(" + std::string(trimmed(chars)) + (chars.ends_with(' ') ? ") " : ")");
        append_code_point(signs, sign);
    }
    return signs;
}

// In brackets, unless it is one number or one name.
std::string grouped(const std::string& chars) {
    const bool is_number = std::ranges::all_of(chars, [](char byte) { return is_ascii_digit(byte) || byte == '.'; });
    return is_number || character_count(chars) == 1 ? chars : "(" + chars + ")";
}

class Reader {
  public:
    Reader(const Styles& styles, Paragraph& paragraph) : styles_(styles), paragraph_(paragraph) {}

    std::string text_of(pugi::xml_node parent) {
        Line line;
        add_children(parent, line);
        return line.finish();
    }

  private:
    // An exponent is often typed as several runs, and must be raised as one.
    struct Line {
        std::string chars;
        std::string exponent;

        void add(std::string_view more, bool is_raised = false) {
            if (more.empty()) return;
            if (!is_raised) chars += raised(std::exchange(exponent, {}));
            (is_raised ? exponent : chars) += more;
        }
        std::string finish() { return chars + raised(exponent); }
    };

    void add_children(pugi::xml_node parent, Line& line) {
        for (const pugi::xml_node node : parent.children()) {
            const std::string_view name = name_of(node);
            if (name == "del" || name == "moveFrom" || name == "Fallback" || name.ends_with("Pr")) continue;
            if (name == "r") {
                add_run(node, line);
            } else if (name == "oMath") {
                line.add(text_of(node) + (name_of(node.next_sibling()) == "oMath" ? "\n" : ""));
            } else if (const std::string structure = equation_part(node); !structure.empty()) {
                line.add(structure);
            } else if (!is_equation_part(name)) {
                add_children(node, line);
            }
        }
    }

    // Direct formatting goes before the run's style.
    [[nodiscard]] pugi::xml_node holder_of(pugi::xml_node run, std::string_view property) const {
        pugi::xml_node direct;
        for (const pugi::xml_node node : run.children()) {
            if (name_of(node) == "rPr") direct = node;
        }
        if (!child(direct, property).empty()) return direct;
        const auto style = styles_.find(value_of(direct, "rStyle"));
        return style == styles_.end() ? direct : style->second;
    }

    void add_run(pugi::xml_node run, Line& line) {
        for (const std::string_view property : {"vanish", "strike", "dstrike"}) {
            if (is_on(holder_of(run, property), property)) return;
        }
        const std::string_view font = attribute(child(holder_of(run, "rFonts"), "rFonts"), "ascii");
        const std::string chars = content_of(run, font.empty() ? pdf::Face::text : pdf::face_of(font));
        const bool is_lifted = number_of(holder_of(run, "position"), "position") >= 6 && character_count(chars) <= 3;
        const bool is_raised = is_lifted || value_of(holder_of(run, "vertAlign"), "vertAlign") == "superscript";
        line.add(chars, is_raised && chars.find_first_of("\t\n\f") == npos);
    }

    std::string content_of(pugi::xml_node run, pdf::Face face) {
        std::string chars;
        for (const pugi::xml_node node : run.children()) {
            const std::string_view name = name_of(node);
            if (name == "t") {
                for (std::string_view rest = node.text().get(); !rest.empty();) {
                    append_code_point(chars, in_face(take_code_point(rest), face));
                }
            } else if (name == "ins" || name == "moveTo") {
                chars += content_of(node, face);
            } else if (name == "drawing" || name == "pict" || name == "object" || name == "AlternateContent") {
                find_embedded(node);
            } else {
                chars += mark(node);
            }
        }
        return chars;
    }

    static std::string mark(pugi::xml_node node) {
        const std::string_view name = name_of(node);
        if (name == "tab" || name == "ptab") return "\t";
        if (name == "lastRenderedPageBreak" || (name == "br" && attribute(node, "type") == "page")) return "\f";
        if (name == "br" || name == "cr") return "\n";
        if (name == "noBreakHyphen") return "-";
        if (const pugi::xml_node box = child(child(node, "ffData"), "checkBox"); !box.empty()) {
            return is_on(box, child(box, "checked").empty() ? "default" : "checked") ? "☒" : "☐";
        }
        std::string chars;
        if (name == "sym") {
            const std::string_view digits = attribute(node, "char");
            std::uint16_t code = ' ';
            std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
            append_code_point(chars, in_face(code, pdf::face_of(attribute(node, "font"))));
        }
        return chars;
    }

    void find_embedded(pugi::xml_node parent) {
        for (const pugi::xml_node node : parent.children()) {
            const std::string_view name = name_of(node);
            if (name == "OLEObject") paragraph_.objects.emplace_back(attribute(node, "ProgID"));
            if (name == "txbxContent") {
                paragraph_.text_boxes.push_back(node);
            } else if (name != "Fallback") {
                find_embedded(node);
            }
        }
    }

    static bool is_equation_part(std::string_view name) {
        return name == "f" || name == "sSup" || name == "sSubSup" || name == "rad" || name == "d" || name == "func" ||
               name == "nary" || name == "eqArr";
    }

    std::string equation_part(pugi::xml_node node) {
        const std::string_view name = name_of(node);
        if (!is_equation_part(name)) return {};
        const auto part = [&](std::string_view role) { return text_of(child(node, role)); };
        const auto sign = [&](std::string_view role, std::string_view usual) {
            const pugi::xml_node properties = child(node, std::string(name) + "Pr");
            return std::string(child(properties, role).empty() ? usual : value_of(properties, role));
        };
        if (name == "f") return "(" + grouped(part("num")) + "/" + grouped(part("den")) + ")";
        if (name == "sSup" || name == "sSubSup") return part("e") + part("sub") + raised(part("sup"));
        if (name == "func") return part("fName") + " " + part("e");
        if (name == "nary") return sign("chr", "∫") + " " + part("e");
        if (name == "rad") {
            const std::string degree = part("deg");
            return degree.empty() || degree == "2" ? "√(" + part("e") + ")"
                                                   : grouped(part("e")) + "^(1/" + degree + ")";
        }
        std::string terms;
        for (const pugi::xml_node term : node.children()) {
            if (name_of(term) == "e")
                terms += (terms.empty() ? "" : name == "d" ? sign("sepChr", "|") : "\n") + text_of(term);
        }
        return name == "d" ? sign("begChr", "(") + terms + sign("endChr", ")") : terms;
    }

    const Styles& styles_;
    Paragraph& paragraph_;
};

}  // namespace

Paragraph read_paragraph(pugi::xml_node paragraph, const Styles& styles) {
    Paragraph read;
    read.chars = Reader(styles, read).text_of(paragraph);
    const pugi::xml_node properties = child(paragraph, "pPr");
    if (is_on(properties, "pageBreakBefore")) read.chars.insert(0, "\f");
    const pugi::xml_node section = child(properties, "sectPr");
    if (!section.empty() && value_of(section, "type") != "continuous") read.chars += '\f';
    const pugi::xml_node end = child(properties, "rPr");
    read.runs_on = !child(end, "del").empty() || !child(end, "moveFrom").empty();
    return read;
}

}  // namespace rfaudit::docx
