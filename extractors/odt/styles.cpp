#include "extractors/odt/styles.hpp"

#include "extractors/docx/xml.hpp"

namespace rfaudit::odt {

using docx::attribute;
using docx::child;

Styles::Styles(pugi::xml_node file, pugi::xml_node common) {
    add(child(file, "automatic-styles"));
    add(child(common, "styles"));
    for (const pugi::xml_node font : child(file, "font-face-decls").children())
        fonts_.emplace(attribute(font, "name"), attribute(font, "font-family"));
}

void Styles::add(pugi::xml_node list) {
    for (const pugi::xml_node style : list.children()) {
        if (docx::name_of(style) == "style")
            by_name_.emplace(std::pair(attribute(style, "family"), attribute(style, "name")), style);
    }
}

template <typename Find>
std::string_view Styles::inherited(std::string_view family, std::string_view style, Find find) const {
    constexpr int longest_lineage = 32;  // parents may run in a circle
    for (int step = 0; step < longest_lineage; ++step) {
        const auto found = by_name_.find({family, style});
        if (found == by_name_.end()) break;
        if (const std::string_view value = find(found->second); !value.empty()) return value;
        style = attribute(found->second, "parent-style-name");
    }
    return {};
}

std::string_view Styles::property(std::string_view family, std::string_view style, std::string_view group,
                                  std::string_view name) const {
    return inherited(family, style, [&](pugi::xml_node each) { return attribute(child(each, group), name); });
}

std::string_view Styles::master_page(std::string_view family, std::string_view style) const {
    return inherited(family, style, [](pugi::xml_node each) { return attribute(each, "master-page-name"); });
}

std::string_view Styles::font(std::string_view name) const {
    const auto found = fonts_.find(name);
    return found == fonts_.end() ? name : found->second;
}

}  // namespace rfaudit::odt
