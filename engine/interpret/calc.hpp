// Works one rule on values given by hand.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "engine/rules/rulebook.hpp"

namespace rfaudit {

struct Calculation {
    double value = 0;
    const Unit* unit = nullptr;
    std::string working;
    bool valid = true;  // false outside the range in which the regulation allows the formula
};

// `given` pairs a quantity with a value: "power", "8.03 mW"; a sum takes a list, "0.1, 0.2". An input may be left to
// follow from others, as EIRP does from power and gain. The result is in `unit`, or in the rule's own.
// Throws std::invalid_argument, saying what is missing or wrong.
Calculation calculate(const Rule& rule, const std::vector<std::pair<std::string, std::string>>& given,
                      const Rulebook& rules, const Unit* unit = nullptr);

}  // namespace rfaudit
