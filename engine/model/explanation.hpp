// Why a printed number was taken for what it was: the best candidate for each outcome, with its evidence.
#pragma once

#include <string>
#include <vector>

#include "engine/model/place.hpp"

namespace rfaudit {

struct WeighedEvidence {
    std::string name;  // its key in rules/weights.toml; messages.evidence.NAME words it
    double amount = 0;
    double weight = 0;
};

struct WeighedCandidate {
    // "ok", "wrong", "unexplained", "input", "quotation" or "not_ours"; messages.outcome.NAME words it.
    std::string outcome;
    std::string quantity;  // its id; empty for "not_ours"
    std::string unit;
    std::string rule;     // empty unless it is worked out
    std::string working;  // "25.12 * 2.350 / (4 * pi * 20^2)"
    double digits = 0;    // the log likelihood of the printed digits of the whole column
    double score = 0;     // digits, plus amount times weight over the evidence
    double share = 0;     // of 1, among the candidates
    std::vector<WeighedEvidence> evidence;
};

struct Explanation {
    Place place;
    std::string stated;
    double value = 0;
    std::string label;                         // its header or key
    std::vector<WeighedCandidate> candidates;  // the winner, the runner-up, then the rest
};

}  // namespace rfaudit
