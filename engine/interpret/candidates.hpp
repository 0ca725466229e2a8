// Everything that one printed number could be, each with its evidence. The score comes later, over its whole column.
#pragma once

#include "engine/interpret/derive.hpp"
#include "engine/interpret/digits.hpp"
#include "engine/interpret/results.hpp"

namespace rfaudit {

struct Candidate {
    Role role = Role::input;
    Sense sense;   // with no quantity where it is no part of the calculation
    TermPtr term;  // of a result or a restatement
    Evidence evidence;
    Evidence if_wrong;       // counts too if it does not fit
    double prior = 0;        // the score of the sense, the term and `evidence`
    Fit fit;                 // of a term
    std::uint64_t kind = 0;  // equal for the rows' candidates that are one reading of their column

    [[nodiscard]] bool fits() const { return term && fit.status != Status::wrong; }
};

struct Candidates {
    Figure* figure = nullptr;
    std::vector<Candidate> all;  // the likeliest before arithmetic first
    const Quantity* missing = nullptr;
};

Candidates candidates_for(Figure& figure, Surroundings& surroundings, const Results& results, bool in_hindsight);

void add_evidence(const Candidate& candidate, double times, ClueTotals& tally);

}  // namespace rfaudit
