// Is it all accounted for, and does the conclusion follow? Takes a report as read, has its numbers interpreted and its
// device evaluated, and gives the audit. A report is `consistent` only when it has earned it.
#pragma once

#include <string>
#include <vector>

#include "engine/model/audit.hpp"
#include "engine/model/report.hpp"
#include "engine/rules/rulebook.hpp"

namespace rfaudit {

// Inputs that the reviewer supplies where the report omits them.
struct Assumptions {
    std::vector<std::string> given;  // "distance=20cm"
    bool explain = false;            // fill Audit::explanations
};

// Throws std::invalid_argument, naming the assumption, if one cannot be understood.
void validate(const Assumptions& assumptions, const Rulebook& rules);

Audit check(const Report& report, const Rulebook& rules, const Assumptions& assumptions = {});

}  // namespace rfaudit
