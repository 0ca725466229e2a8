// The highlights of a marked-up PDF.
#pragma once

#include <vector>

#include "engine/rules/messages.hpp"
#include "extractors/pdf/annotate.hpp"
#include "plugins/pipeline/outcome.hpp"

namespace rfaudit {

// One for each error, warning and correction, and on request one for each confirmed number.
std::vector<Mark> marks_of(const Outcome& outcome, bool confirmed_too, const Messages& messages);

}  // namespace rfaudit
