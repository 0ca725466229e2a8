// The JSON that requests carry, read strictly: a misspelt key must not pass for a decision. Each throws Refusal.
#pragma once

#include <string>
#include <string_view>

#include "engine/rules/rulebook.hpp"

namespace rfaudit::workbench {

struct Decision {
    bool is_raised = false;
    std::string reason;  // for which it is waived; else empty
};

bool wants_application(std::string_view body);
Corrections corrections_in(std::string_view body, const Rulebook& rules);
Template template_in(std::string_view body, const Rulebook& rules);
Decision decision_in(std::string_view body);

}  // namespace rfaudit::workbench
