// As much of CSS as decides what is seen: declarations, and rules with plain selectors.
#pragma once

#include <array>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace rfaudit::html {

// In lower case.
struct Declaration {
    std::string property;
    std::string value;
    bool important = false;
};
using Declarations = std::vector<Declaration>;

std::string lower_case(std::string_view chars);

// "width: 2cm; display: none".
Declarations parse_declarations(std::string_view text);

// The last important value, or else the last; empty if there is none.
std::string_view value_in(const Declarations& declarations, std::string_view property);

// Knows selectors of types, classes and ids, with the descendant and child combinators. Other rules, and those for
// some media only, do not apply.
class StyleSheet {
  public:
    void add(std::string_view text);

    // Those of the rules that match and of the element's own style, from the weakest to the strongest.
    [[nodiscard]] Declarations declarations_for(pugi::xml_node element) const;

  private:
    // "td.result#first"
    struct Compound {
        std::string type;
        std::vector<std::string> marks;  // each with its '.' or '#'
        bool is_child = false;           // of the one before it
    };
    struct Rule {
        std::vector<Compound> selector;
        std::array<int, 3> specificity{};
        Declarations declarations;
    };

    void add_rules(std::string_view text);
    void add_rule(std::string_view selector, const Declarations& declarations);
    static bool matches(const Compound& compound, pugi::xml_node element);
    static bool matches(const Rule& rule, pugi::xml_node element);

    std::vector<Rule> rules_;  // by specificity, then as written
};

}  // namespace rfaudit::html
