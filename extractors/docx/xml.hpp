// Looks into the XML of office documents. Prefixes are the writer's choice, so all goes by local names.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <pugixml.hpp>
#include <string_view>

namespace rfaudit::docx {

std::string_view name_of(pugi::xml_node node);
pugi::xml_node child(pugi::xml_node node, std::string_view name);
std::string_view attribute(pugi::xml_node node, std::string_view name);

// The first of that name at any depth.
pugi::xml_node descendant(pugi::xml_node node, std::string_view name);

inline bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
    return std::ranges::find(names, name) != names.end();
}

// The whole number that the text starts with.
int whole_number(std::string_view text, int otherwise = 0);

// A length with its unit, as in CSS: "2.5cm", "300px". 0 if it is none.
float points_of(std::string_view length);

// The "val" of a child, which is how most of Word's properties are written.
inline std::string_view value_of(pugi::xml_node node, std::string_view name) {
    return attribute(child(node, name), "val");
}

// A property that is on when it is present, unless its value says otherwise.
bool is_on(pugi::xml_node properties, std::string_view name);

// Of a property that is a whole number; 0 if it is absent.
inline int number_of(pugi::xml_node properties, std::string_view name) {
    return whole_number(value_of(properties, name));
}

// Of the versions in an AlternateContent, the one that Word shows.
pugi::xml_node chosen_alternative(pugi::xml_node alternatives);

// With depth bounded once, the readers are free to recurse. Throws a ReadError past the limit.
void enforce_depth(pugi::xml_node root);

}  // namespace rfaudit::docx
