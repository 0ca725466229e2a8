#include "extractors/odt/paragraph.hpp"

#include <algorithm>

#include "extractors/docx/xml.hpp"
#include "extractors/flow/run_line.hpp"

namespace rfaudit::odt {
namespace {

using docx::attribute;
using docx::child;
using docx::is_one_of;
using docx::name_of;
using docx::whole_number;

struct Lettering {
    bool hidden = false;
    bool struck = false;
    bool raised = false;
    pdf::Face face = pdf::Face::text;
};

Lettering styled(Lettering lettering, const Styles& styles, std::string_view family, std::string_view style) {
    const auto property = [&](std::string_view name) {
        return styles.property(family, style, "text-properties", name);
    };
    if (const auto display = property("display"); !display.empty()) lettering.hidden = display == "none";
    if (const auto line = property("text-line-through-style"); !line.empty()) lettering.struck = line != "none";
    // "super 58%" or "33% 58%": the height of the baseline, then the size.
    constexpr int least_lift = 20;
    if (const auto position = property("text-position"); !position.empty())
        lettering.raised = position.starts_with("super") || whole_number(position) >= least_lift;
    const std::string_view font = property("font-name");
    if (const auto typeface = font.empty() ? property("font-family") : styles.font(font); !typeface.empty()) {
        // OpenSymbol has its signs where Unicode does.
        lettering.face =
            typeface.find("OpenSymbol") == std::string_view::npos ? pdf::face_of(typeface) : pdf::Face::text;
    }
    return lettering;
}

// A form field that came from Word has its value in its parameters alone.
std::string form_value(pugi::xml_node field) {
    std::vector<std::string_view> entries;
    int selected = 0;
    for (const pugi::xml_node parameter : field.children()) {
        const std::string_view name = attribute(parameter, "name");
        const std::string_view value = attribute(parameter, "value");
        if (name == "Checkbox_Checked" && value == "true") return "☒";
        if (name == "Dropdown_Selected") selected = whole_number(value);
        if (name == "Dropdown_ListEntry") entries.push_back(value);
    }
    if (attribute(field, "type").ends_with("FORMCHECKBOX")) return "☐";
    return selected >= 0 && selected < std::ssize(entries) ? std::string(entries[static_cast<std::size_t>(selected)])
                                                           : "";
}

bool is_unseen(pugi::xml_node node) {
    return is_one_of(name_of(node), {"annotation", "ruby-text", "script", "number", "hidden-paragraph"}) ||
           attribute(node, "is-hidden") == "true" || attribute(node, "display") == "none";
}

class Reader {
  public:
    Reader(const Styles& styles, Deletions& deletions, const Inlined& inlined)
        : styles_(styles), deletions_(deletions), inlined_(inlined) {}

    Paragraph read(pugi::xml_node node) {
        const Lettering lettering = styled({}, styles_, "paragraph", attribute(node, "style-name"));
        add_children(node, lettering);
        if (is_hidden_) return {.runs_on = true};
        std::string chars = line_.take();
        const bool is_unseen = lettering.hidden && chars.empty();
        return {std::move(chars), std::move(anchored_), is_unseen || deletions_.inside()};
    }

  private:
    void add_children(pugi::xml_node parent, const Lettering& lettering) {
        for (const pugi::xml_node node : parent.children()) {
            const std::string_view name = name_of(node);
            deletions_.note(node);
            is_hidden_ = is_hidden_ || (name == "hidden-paragraph" && attribute(node, "is-hidden") == "true");
            if (is_unseen(node)) continue;
            if (name == "span") {
                add_children(node, styled(lettering, styles_, "text", attribute(node, "style-name")));
            } else if (node.type() != pugi::node_element || stands_alone(node)) {
                if (!lettering.hidden && !deletions_.inside()) add(node, lettering);
            } else {
                add_children(node, lettering);
            }
        }
    }

    static bool stands_alone(pugi::xml_node node) {
        return is_drawing(node) ||
               is_one_of(name_of(node), {"s", "tab", "line-break", "soft-page-break", "note", "fieldmark"});
    }

    void add(pugi::xml_node node, const Lettering& lettering) {
        const std::string_view name = name_of(node);
        if (name == "soft-page-break") return line_.add("\f");
        if (name == "note") return anchored_.push_back(node);
        const auto chars = is_drawing(node) ? inlined_(node) : characters_of(node, lettering.face);
        if (!chars) return anchored_.push_back(node);
        if (!lettering.struck) line_.add(*chars, lettering.raised);
        if (node.type() == pugi::node_element) after_space_ = false;
    }

    std::optional<std::string> characters_of(pugi::xml_node node, pdf::Face face) {
        constexpr int most_spaces = 200;
        const std::string_view name = name_of(node);
        if (name == "s")
            return std::string(
                static_cast<std::size_t>(std::clamp(whole_number(attribute(node, "c"), 1), 1, most_spaces)), ' ');
        if (name == "tab") return "\t";
        if (name == "line-break") return "\n";
        if (name == "fieldmark") return form_value(node);
        // Any run of white space in the XML is one space.
        std::string chars;
        for (const char byte : std::string_view(node.value())) {
            const bool is_space = byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r';
            if (!is_space || !after_space_) chars += is_space ? ' ' : byte;
            after_space_ = is_space;
        }
        return flow::in_face(chars, face);
    }

    const Styles& styles_;
    Deletions& deletions_;
    const Inlined& inlined_;
    flow::RunLine line_;
    std::vector<pugi::xml_node> anchored_;
    bool after_space_ = true;
    bool is_hidden_ = false;
};

}  // namespace

void Deletions::note(pugi::xml_node node) {
    const std::string_view name = name_of(node);
    const std::string_view id = attribute(node, "change-id");
    if (name == "change-start" && ids_.contains(id)) open_.insert(id);
    if (name == "change-end") open_.erase(id);
    if (name != "tracked-changes") return;
    for (const pugi::xml_node region : node.children()) {
        if (!child(region, "deletion").empty()) ids_.insert(attribute(region, "id"));
    }
}

bool is_drawing(pugi::xml_node node) {
    return is_one_of(name_of(node), {"frame", "g", "custom-shape", "rect", "ellipse", "circle", "polygon", "polyline",
                                     "path", "line", "connector", "caption", "control"});
}

Paragraph read_paragraph(pugi::xml_node paragraph, const Styles& styles, Deletions& deletions, const Inlined& inlined) {
    return Reader(styles, deletions, inlined).read(paragraph);
}

}  // namespace rfaudit::odt
