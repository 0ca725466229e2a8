// A test report holds a power against a limit too, and that is no evaluation of exposure.
#pragma once

#include "engine/model/audit.hpp"
#include "engine/rules/rulebook.hpp"

namespace rfaudit {

inline bool is_of_exposure(const Exposure& exposure, const Rulebook& rules) {
    const Rule* rule = rules.rule(exposure.rule);
    const Unit* unit = rules.unit(exposure.unit);
    return (rule != nullptr && rule->gives->is_limit) || unit == nullptr || unit->dimension != "power";
}

inline bool calculates_exposure(const Audit& audit, const Rulebook& rules) {
    return std::ranges::any_of(audit.exposures, [&](const Exposure& each) { return is_of_exposure(each, rules); });
}

}  // namespace rfaudit
