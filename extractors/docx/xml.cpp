#include "extractors/docx/xml.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <string>
#include <utility>

#include "extractors/layout/cell_text.hpp"
#include "extractors/limits.hpp"

namespace rfaudit::docx {
namespace {

std::string_view local(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

class DepthGuard : public pugi::xml_tree_walker {
  public:
    bool for_each(pugi::xml_node& /*node*/) override {
        limits::enforce(limits::nesting, static_cast<std::size_t>(depth()));
        return true;
    }
};

// Word knows its maker's extensions, and the standard's own.
bool is_understood(pugi::xml_node choice) {
    const std::string_view required = attribute(choice, "Requires");
    const std::string declaration = "xmlns:" + std::string(required.substr(0, required.find(' ')));
    pugi::xml_node node = choice;
    while (!node.empty() && node.attribute(declaration.c_str()).empty()) node = node.parent();
    const std::string_view space = node.attribute(declaration.c_str()).value();
    return space.empty() || space.find("microsoft") != std::string_view::npos ||
           space.find("openxmlformats.org") != std::string_view::npos;
}

}  // namespace

std::string_view name_of(pugi::xml_node node) {
    return local(node.name());
}

pugi::xml_node child(pugi::xml_node node, std::string_view name) {
    return node.find_child([&](pugi::xml_node each) { return name_of(each) == name; });
}

std::string_view attribute(pugi::xml_node node, std::string_view name) {
    return node.find_attribute([&](pugi::xml_attribute each) { return local(each.name()) == name; }).value();
}

pugi::xml_node descendant(pugi::xml_node node, std::string_view name) {
    return node.find_node([&](pugi::xml_node each) { return name_of(each) == name; });
}

int whole_number(std::string_view text, int otherwise) {
    text = trimmed(text);
    std::from_chars(text.data(), text.data() + text.size(), otherwise);
    return otherwise;
}

float points_of(std::string_view length) {
    // A percentage is of a line of text, on paper some 450 points.
    constexpr std::array<std::pair<std::string_view, float>, 9> units{{{"pt", 1},
                                                                       {"in", 72},
                                                                       {"cm", 72 / 2.54F},
                                                                       {"mm", 72 / 25.4F},
                                                                       {"pc", 12},
                                                                       {"em", 12},
                                                                       {"%", 4.5F},
                                                                       {"px", 0.75F},
                                                                       {"", 0.75F}}};
    length = trimmed(length);
    float figure = 0;
    const char* end = length.data() + length.size();
    const std::string_view unit(std::from_chars(length.data(), end, figure, std::chars_format::fixed).ptr, end);
    const auto* found = std::ranges::find_if(units, [&](const auto& each) { return each.first == unit; });
    return found == units.end() || !std::isfinite(figure) ? 0 : figure * found->second;
}

bool is_on(pugi::xml_node properties, std::string_view name) {
    return !child(properties, name).empty() && !is_one_of(value_of(properties, name), {"0", "false", "off"});
}

pugi::xml_node chosen_alternative(pugi::xml_node alternatives) {
    return alternatives.find_child([](pugi::xml_node each) {
        return name_of(each) == "Fallback" || (name_of(each) == "Choice" && is_understood(each));
    });
}

void enforce_depth(pugi::xml_node root) {
    DepthGuard guard;
    root.traverse(guard);
}

}  // namespace rfaudit::docx
