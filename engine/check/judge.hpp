// Gives each printed number that follows from others its status.
#pragma once

#include "engine/check/attempt.hpp"

namespace rfaudit {

// Works through the report from its inputs to its results, so that the first wrong step is the one blamed.
void judge_numbers(Ledger& ledger);

// Judges the facts of one column together, or one fact of running text.
void judge_series(const std::vector<Fact*>& series, Ledger& ledger);

// Judges the result of a printed equation, and its operands. False if the equation gives no grounds for either.
bool judge_equation(Fact& result, Ledger& ledger);

// Links a fact to an earlier number, or a table's, that it only repeats.
bool link_restatement(Fact& fact, Ledger& ledger);

}  // namespace rfaudit
