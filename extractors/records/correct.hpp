// Applies a reviewer's word to the records as read: the templates in the rules, then the corrections to this report.
#pragma once

#include "engine/model/corrections.hpp"
#include "engine/model/report.hpp"
#include "engine/rules/rulebook.hpp"

namespace rfaudit {

// Each that takes effect becomes a note of the report. No reading is added, moved or removed. Gives the inputs that
// they supply, with those `assumed` for every report. Throws ReadError for a correction that the report or
// the rules do not allow.
std::vector<std::string> correct(Report& report, const Corrections& corrections,
                                 const std::vector<std::string>& assumed, const Rulebook& rules);

}  // namespace rfaudit
