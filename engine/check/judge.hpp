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

// Holds results that have no inputs of their own against those that were worked out elsewhere in the report.
void judge_summaries(Ledger& ledger);

// An earlier number, or a table's, that a fact only repeats; null if there is none.
const Fact* original_of(const Fact& fact, const Ledger& ledger);
// Records that it does, if there is one.
bool link_restatement(Fact& fact, Ledger& ledger);

}  // namespace rfaudit
