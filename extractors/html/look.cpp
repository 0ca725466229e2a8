#include "extractors/html/look.hpp"

#include "extractors/docx/xml.hpp"

namespace rfaudit::html {
namespace {

using docx::is_one_of;

bool has(pugi::xml_node element, const char* attribute) {
    return !element.attribute(attribute).empty();
}

Display usual_display(pugi::xml_node element) {
    const std::string_view name = element.name();
    if (has(element, "hidden") || (name == "dialog" && !has(element, "open"))) return Display::none;
    if (name == "table") return Display::table;
    if (is_one_of(name, {"thead", "tbody", "tfoot"})) return Display::row_group;
    if (name == "tr") return Display::row;
    if (name == "td" || name == "th") return Display::cell;
    const bool is_block =
        is_one_of(name, {"address", "article", "aside",   "blockquote", "body", "caption",  "center",     "dd",
                         "details", "dialog",  "div",     "dl",         "dt",   "fieldset", "figcaption", "figure",
                         "footer",  "form",    "h1",      "h2",         "h3",   "h4",       "h5",         "h6",
                         "header",  "hr",      "legend",  "li",         "main", "nav",      "ol",         "p",
                         "pre",     "section", "summary", "ul",         "xmp"});
    return is_block ? Display::block : Display::in_line;
}

Display display_of(pugi::xml_node element, const Declarations& style) {
    if (is_one_of(element.name(), {"head", "script", "style", "title", "datalist", "rp", "rt", "noframes", "noembed"}))
        return Display::none;
    const std::string_view display = value_in(style, "display");
    const Display usual = usual_display(element);
    if (display == "none" || value_in(style, "opacity") == "0") return Display::none;
    // Pages restyle the parts of a table for narrow screens; it stays a table.
    if (display.empty() || usual >= Display::table) return usual;
    if (display == "table" || display == "inline-table") return Display::table;
    if (display.ends_with("-group")) return Display::row_group;
    if (display == "table-row") return Display::row;
    if (display == "table-cell") return Display::cell;
    return display.starts_with("inline") || display == "contents" ? Display::in_line : Display::block;
}

pdf::Face face_of(std::string_view families) {
    return pdf::face_of(families.substr(0, families.find(',')));
}

Lettering lettering_of(pugi::xml_node element, const Declarations& style, Lettering lettering) {
    const std::string_view name = element.name();
    if (const auto visibility = value_in(style, "visibility"); !visibility.empty() && visibility != "inherit")
        lettering.invisible = visibility == "hidden" || visibility == "collapse";

    const std::string line =
        std::string(value_in(style, "text-decoration")).append(value_in(style, "text-decoration-line"));
    lettering.struck |=
        line.empty() ? is_one_of(name, {"del", "s", "strike"}) : line.find("line-through") != std::string::npos;
    lettering.raised |= name == "sup" || value_in(style, "vertical-align") == "super";

    std::string_view spaces = value_in(style, "white-space");
    if (spaces.empty() && is_one_of(name, {"pre", "textarea", "xmp"})) spaces = "pre";
    if (!spaces.empty()) {
        lettering.keeps_spaces = is_one_of(spaces, {"pre", "pre-wrap", "break-spaces"});
        lettering.keeps_lines = lettering.keeps_spaces || spaces == "pre-line";
    }

    std::string_view font = value_in(style, "font-family");
    if (font.empty() && name == "font") font = element.attribute("face").value();
    if (!font.empty()) lettering.face = face_of(font);
    return lettering;
}

bool breaks_page(const Declarations& style, const std::string& side) {
    return value_in(style, "page-break-" + side) == "always" || value_in(style, "break-" + side) == "page";
}

float length_of(pugi::xml_node element, const Declarations& style, const char* name) {
    const std::string_view styled = value_in(style, name);
    return docx::points_of(styled.empty() ? element.attribute(name).value() : styled);
}

}  // namespace

Look look_of(pugi::xml_node element, const Lettering& outer, const StyleSheet& sheet) {
    const Declarations style = sheet.declarations_for(element);
    return {.display = display_of(element, style),
            .lettering = lettering_of(element, style, outer),
            .starts_page = breaks_page(style, "before"),
            .ends_page = breaks_page(style, "after"),
            .width = length_of(element, style, "width"),
            .height = length_of(element, style, "height")};
}

}  // namespace rfaudit::html
