#pragma once

#include "engine/rules/rulebook.hpp"

namespace rfaudit::testing {

inline const Rulebook& stock_rules() {
    static const Rulebook rules = load_rulebook();
    return rules;
}

}  // namespace rfaudit::testing
