// One way of explaining a printed number, and how well it does.
#pragma once

#include "engine/check/deriver.hpp"

namespace rfaudit {

struct Attempt {
    Sense sense;
    TermPtr term;
    Status fit = Status::wrong;
    double cost = 0;
    std::uint64_t formula = 0;  // rows of a column that share it share a formula
    double chance = 1;          // that something this far down the list fits by coincidence
    bool natural = false;       // the labels themselves suggest it
    bool obliges = false;       // a number that departs from it, and from all else, is wrong
    bool convicts = false;      // firm enough to call a number wrong once its column is known to follow it
};

using Attempts = std::vector<Attempt>;

// All that the rules offer for a fact, the least far-fetched first; or only what the rules that are `wanted` do.
Attempts attempts_for(const Fact& fact, const Ledger& ledger,
                      const std::function<bool(const Rule&, const Sense&)>& wanted = {});

// Whether a rule is the one that a label asks for.
inline bool is_own_rule(const Rule& rule, const Sense& sense) {
    return rule.converts() || rule.gives == sense.quantity;
}

// Whether a value, in the base unit, gives the printed number.
Status fit_of(const PrintedNumber& printed, const Unit& unit, const Estimate& value);

// Whether a value is near enough to the printed number to be what was meant.
bool is_comparable(const Fact& fact, const Unit& unit, const Estimate& value);

// The known slip, if any, that turns the right term into the printed number.
std::string likely_cause(const Fact& fact, const Attempt& expected, const Attempts& attempts, const Ledger& ledger);
// Only slips of method: those that rules list.
std::string slip_of_method(const Fact& fact, const Unit& unit, const Term& term, const Ledger& ledger);

}  // namespace rfaudit
