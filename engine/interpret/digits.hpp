// How much a number's printed digits say for a candidate. Each figure is a log likelihood, against that of a number
// which follows from nothing: four digits that fit outweigh any header, and one digit proves little.
#pragma once

#include "engine/interpret/figures.hpp"

namespace rfaudit {

struct Fit {
    Status status = Status::wrong;  // ok, rounding or wrong
    double digits = 0;              // if it is wrong: higher for a near miss than for a wild one
};

// `value` is in the base unit.
Status status_of(const PrintedNumber& printed, const Sense& sense, const Estimate& value);
Fit fit_of(const PrintedNumber& printed, const Sense& sense, const Estimate& value);

}  // namespace rfaudit
