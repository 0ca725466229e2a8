// With enough formulas and inputs to choose from, something fits any number. This decides which fits count.
#pragma once

#include "engine/check/vote.hpp"

namespace rfaudit {

// Whether a fit confirms a number of which nothing else is expected, in a column of so many rows.
bool is_believed(const Fact& fact, const Attempt& attempt, std::size_t rows);

// Whether a fit excuses a number from the formula that its label or its column expects.
bool may_depart(const Fact& fact, const Attempt& attempt, const Attempt& expected, const Vote& vote,
                const Ledger& ledger);

// Whether the expected formula's inputs are set out before the number, and have given no other result.
bool has_own_inputs(const Fact& fact, const Attempt& expected, const Ledger& ledger);

}  // namespace rfaudit
