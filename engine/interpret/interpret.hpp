// What is each printed number? Takes a report's figures, and gives each a role: an input, a result with its working and
// status, a restatement, a quotation, no part of the calculation, or unexplained.
#pragma once

#include "engine/interpret/figures.hpp"

namespace rfaudit {

// With `explain`, each figure keeps its candidates and their evidence.
void interpret(Figures& figures, bool explain);

}  // namespace rfaudit
