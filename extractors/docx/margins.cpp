#include "extractors/docx/margins.hpp"

#include <map>
#include <set>
#include <string>

namespace rfaudit::docx {
namespace {

// The settings that a tracked change replaced are kept too, inside the present ones.
void gather_sections(pugi::xml_node parent, std::vector<pugi::xml_node>& sections) {
    for (const pugi::xml_node node : parent.children()) {
        const std::string_view name = name_of(node);
        if (name == "sectPr") {
            if (child(child(parent, "rPr"), "del").empty()) sections.push_back(node);
        } else if (!is_one_of(name, {"r", "tbl", "del", "pPrChange"})) {
            gather_sections(node, sections);
        }
    }
}

}  // namespace

std::vector<pugi::xml_node> shown_margins(Package& package, std::string_view kind) {
    const std::vector<pugi::xml_node> settings = package.parts("settings");
    const bool has_even_pages = !settings.empty() && is_on(settings.front(), "evenAndOddHeaders");
    std::vector<pugi::xml_node> sections;
    gather_sections(child(package.document(), "body"), sections);

    std::map<std::string_view, std::string_view> links;  // by type; a section without one keeps that of the last
    std::set<std::string_view> seen;
    std::vector<pugi::xml_node> parts;
    const auto show = [&](std::string_view type) {
        if (links.contains(type) && seen.insert(links[type]).second)
            parts.push_back(package.part(package.target(package.document(), links[type])));
    };
    const std::string reference = std::string(kind) + "Reference";
    for (const pugi::xml_node section : sections) {
        for (const pugi::xml_node node : section.children()) {
            const std::string_view type = attribute(node, "type");
            if (name_of(node) == reference) links[type.empty() ? "default" : type] = attribute(node, "id");
        }
        if (is_on(section, "titlePg")) show("first");
        show("default");
        if (has_even_pages) show("even");
    }
    return parts;
}

}  // namespace rfaudit::docx
