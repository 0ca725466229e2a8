// Names the likely cause of a wrong number: a known slip that reproduces it.
#pragma once

#include "engine/interpret/figures.hpp"

namespace rfaudit {

struct KnownSlip {
    std::string cause;
    double digits = 0;         // the log likelihood of the printed digits, given the slip
    bool is_of_method = true;  // a whole column could share it
};

std::optional<KnownSlip> known_slip(const Figure& figure, const Sense& sense, const Term& expected,
                                    const Figures& figures);

// The cause, where another formula than the expected one gives the number; empty if it has no name.
std::string cause_of_departure(const Term& used, const Term& expected, const Figures& figures);

// The term with each printed intermediate replaced by its own working, down to the source inputs.
TermPtr from_sources(const TermPtr& term);

}  // namespace rfaudit
