// From laid-out pages to channel records.
#pragma once

#include <string_view>

#include "engine/model/report.hpp"
#include "engine/rules/rulebook.hpp"
#include "extractors/document.hpp"

namespace rfaudit {

Report read_report(const Document& document, const Rulebook& rules);

// Whether a text speaks of RF exposure at all.
bool is_about_exposure(std::string_view text, const Rulebook& rules);

}  // namespace rfaudit
