// The rows of a column vote on its formula.
#pragma once

#include <set>

#include "engine/check/attempt.hpp"

namespace rfaudit {

// A fit that no label suggests is believed only if it is this unlikely to be chance.
inline constexpr double confirming_chance = 0.06;
// Where another formula is obliged, overruling it takes a fit at least this unlikely.
inline constexpr double overruling_chance = 0.25;
// And it takes this to call other rows wrong on the strength of the fit alone.
inline constexpr double convicting_chance = 0.002;

struct Vote {
    std::uint64_t formula = 0;
    double explained = 0;  // rows; a rounding slip counts for less
    std::size_t fitting = 0;
    std::size_t applicable = 0;
    double cost = 0;
    double chance = 1;
    bool obliges = false;
    bool natural = false;
    bool local = true;
    std::set<double> values;  // equal rows are one piece of evidence

    [[nodiscard]] bool is_credible() const { return fitting > 0 && (natural || obliges || chance < confirming_chance); }
    [[nodiscard]] bool is_established() const {
        if (fitting == 0 || 2 * fitting < applicable) return false;
        const double allowance = !natural ? 1 : fitting >= 4 ? 50 : 10;
        return obliges || (fitting >= 2 && 3 * fitting >= 2 * applicable && chance < allowance * convicting_chance);
    }
};

struct Row {
    Fact* fact = nullptr;
    Attempts attempts;
    const Quantity* missing = nullptr;
};

template <typename Predicate>
const Attempt* best_of(const Attempts& attempts, Predicate accepts) {
    const Attempt* best = nullptr;
    for (const Attempt& attempt : attempts) {
        if ((best == nullptr || attempt.fit < best->fit) && accepts(attempt)) best = &attempt;
    }
    return best;
}

// The formula that explains the most rows; no row fits it if there is none to be believed.
Vote winner(const std::vector<Row>& rows);

}  // namespace rfaudit
