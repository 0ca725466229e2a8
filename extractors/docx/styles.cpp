// The order of precedence is that of ECMA-376 part 1, 17.7.2 and 17.7.3.
#include "extractors/docx/styles.hpp"

#include "extractors/docx/xml.hpp"

namespace rfaudit::docx {
namespace {

// Styles may be based on each other in a circle.
constexpr int longest_lineage = 32;

// A font for other scripts leaves that for Latin letters as it was.
bool sets(pugi::xml_node properties, std::string_view property) {
    const pugi::xml_node node = child(properties, property);
    if (node.empty() || property != "rFonts") return !node.empty();
    return !attribute(node, "ascii").empty() || !attribute(node, "asciiTheme").empty();
}

}  // namespace

Styles::Styles(pugi::xml_node styles) : defaults_(child(child(child(styles, "docDefaults"), "rPrDefault"), "rPr")) {
    for (const pugi::xml_node style : styles.children()) {
        if (name_of(style) != "style") continue;
        by_id_.emplace(attribute(style, "styleId"), style);
        if (attribute(style, "type") == "paragraph" && is_one_of(attribute(style, "default"), {"1", "true", "on"}))
            usual_paragraph_ = style;
    }
}

pugi::xml_node Styles::named(std::string_view id) const {
    const auto style = id.empty() ? by_id_.end() : by_id_.find(id);
    return style == by_id_.end() ? pugi::xml_node() : style->second;
}

pugi::xml_node Styles::style_of(pugi::xml_node paragraph) const {
    const pugi::xml_node style = named(value_of(child(paragraph, "pPr"), "pStyle"));
    return style.empty() ? usual_paragraph_ : style;
}

Styles::Look Styles::look_of(pugi::xml_node direct, pugi::xml_node paragraph) const {
    pugi::xml_node table = paragraph;
    while (!table.empty() && !is_one_of(name_of(table), {"tbl", "txbxContent"})) table = table.parent();
    // They stand before the first row, so a table without any is not searched to its end for every run.
    const pugi::xml_node properties = table.find_child([](pugi::xml_node each) {
        return is_one_of(name_of(each), {"tblPr", "tr"});
    });
    return {direct, {named(value_of(direct, "rStyle")), style_of(paragraph), named(value_of(properties, "tblStyle"))}};
}

pugi::xml_node Styles::inherited(pugi::xml_node style, std::string_view group, std::string_view property) const {
    for (int step = 0; step < longest_lineage && !style.empty(); ++step) {
        if (sets(child(style, group), property)) return child(style, group);
        style = named(value_of(style, "basedOn"));
    }
    return {};
}

pugi::xml_node Styles::holder_of(const Look& look, std::string_view property) const {
    if (sets(look.direct, property)) return look.direct;
    for (const pugi::xml_node style : look.styles) {
        if (const pugi::xml_node holder = inherited(style, "rPr", property); !holder.empty()) return holder;
    }
    return defaults_;
}

bool Styles::is_toggled(const Look& look, std::string_view property) const {
    if (sets(look.direct, property)) return is_on(look.direct, property);
    if (is_on(defaults_, property)) return is_on(holder_of(look, property), property);
    const auto turns = [&](pugi::xml_node style) { return is_on(inherited(style, "rPr", property), property); };
    return std::ranges::count_if(look.styles, turns) % 2 == 1;
}

bool Styles::starts_page(pugi::xml_node paragraph) const {
    constexpr std::string_view property = "pageBreakBefore";
    const pugi::xml_node direct = child(paragraph, "pPr");
    return is_on(sets(direct, property) ? direct : inherited(style_of(paragraph), "pPr", property), property);
}

}  // namespace rfaudit::docx
