#include "engine/check/vote.hpp"

namespace rfaudit {
namespace {

// It takes from elsewhere what the row's obliged formula finds in the row.
bool reaches_past_own_input(const Attempt& attempt, const Row& row) {
    const auto obliged = std::ranges::find_if(row.attempts, &Attempt::obliges);
    return !attempt.term->local && obliged != row.attempts.end() && obliged->term->local;
}

void count(const Row& row, std::map<std::uint64_t, Vote>& votes) {
    std::map<std::uint64_t, const Attempt*> best;
    for (const Attempt& attempt : row.attempts) {
        const Attempt*& kept = best[attempt.formula];
        if (kept == nullptr || attempt.fit < kept->fit) kept = &attempt;
        if (attempt.obliges) votes[attempt.formula].obliges = true;
    }
    for (const auto& [formula, attempt] : best) {
        Vote& vote = votes[formula];
        vote.formula = formula;
        ++vote.applicable;
        if (attempt->fit == Status::wrong) continue;
        ++vote.fitting;
        vote.explained += attempt->fit == Status::ok ? 1 : 0.7;
        vote.cost += attempt->cost;
        vote.local = vote.local && !reaches_past_own_input(*attempt, row);
        vote.natural = vote.natural || (attempt->natural && attempt->fit == Status::ok);
        if (vote.values.insert(row.fact->number.value).second)
            vote.chance *= std::min(1.0, attempt->chance * (attempt->fit == Status::ok ? 1 : 3));
    }
}

}  // namespace

Vote winner(const std::vector<Row>& rows) {
    std::map<std::uint64_t, Vote> votes;
    for (const Row& row : rows) count(row, votes);
    Vote best;
    const auto score = [](const Vote& vote) {
        // One row that fits the row's own inputs outweighs one more that fits another table's.
        const double remoteness = vote.local ? 0 : 1;
        return vote.explained - remoteness -
               0.12 * vote.cost / static_cast<double>(std::max<std::size_t>(vote.fitting, 1));
    };
    for (const auto& [formula, vote] : votes) {
        // A few chance fits among many rows are no formula.
        const bool is_stray = !vote.obliges && 3 * vote.fitting <= vote.applicable &&
                              (vote.fitting == 1 || vote.chance > convicting_chance);
        if (vote.is_credible() && !is_stray && (best.fitting == 0 || score(vote) > score(best))) best = vote;
    }
    return best;
}

}  // namespace rfaudit
