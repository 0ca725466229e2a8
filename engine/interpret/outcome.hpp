// What the shares of a number's accounts make of it. Sure that it fits: ok. Sure that it does not: wrong. Probably not:
// unexplained, with what was expected.
#pragma once

#include "engine/interpret/column.hpp"

namespace rfaudit {

struct NumberOutcome {
    Role role = Role::input;
    Candidate candidate;
    std::optional<Status> status;
    std::string cause;
    TermPtr suspect;          // of an input: what it would be, if it was meant to be worked out
    bool is_doubted = false;  // enough for a second turn
};

// `accounts` are best first.
NumberOutcome outcome_of(const Candidates& row, const std::vector<Account>& accounts);

}  // namespace rfaudit
