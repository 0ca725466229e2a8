// The rules in force, explained: for a terminal, and as the Markdown of docs/rule-reference.md.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/rules/rulebook.hpp"

namespace rfaudit {

// The ids that findings can carry.
std::vector<std::string> finding_ids(const Rulebook& rules);

// A line for each rule, and the quantities that they use.
std::string rule_list(const Rulebook& rules);

// One rule, or every rule of a group ("mpe"); empty if there is none.
std::string rule_explanation(std::string_view id, const Rulebook& rules);

// Of exactly this rule; empty if there is none.
struct RuleDescription {
    std::string title;
    std::string explanation;
};
RuleDescription rule_description(std::string_view id, const Rulebook& rules);

std::string rule_reference(const Rulebook& rules);

}  // namespace rfaudit
