// The one score. A column, or a number in running text, is read in each way that its rows propose:
//
//   score = sum of (weight x evidence) + log likelihood of the printed digits
//
// The evidence for a reading counts once for the column; the digits count for each row, and equal rows count once. A
// row may follow the column's formula, slip, or depart from it. Each row's outcome is then the best over all readings.
#pragma once

#include "engine/interpret/candidates.hpp"

namespace rfaudit {

enum class RowOutcome : std::uint8_t { ok, wrong, unexplained, input, quotation, not_ours };
inline constexpr std::array outcome_names{"ok", "wrong", "unexplained", "input", "quotation", "not_ours"};

// The best account of one number that has a given outcome.
struct Account {
    RowOutcome outcome = RowOutcome::input;
    const Candidate* candidate = nullptr;
    std::string cause;
    bool is_contested = false;  // the same formula gives it from other inputs, which may be its own
    double score = 0;
    double share = 0;
    ClueTotals tally;  // only if it is to be explained
};

// For each row, its accounts, best first.
std::vector<std::vector<Account>> score_column(std::span<const Candidates> rows, const Figures& figures, bool explain);

}  // namespace rfaudit
