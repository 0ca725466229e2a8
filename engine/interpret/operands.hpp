// Finds the operand that is at fault where a result is right and a step of its equation does not give it.
#pragma once

#include "engine/interpret/figures.hpp"

namespace rfaudit {

struct FaultyOperand {
    const Figure* operand = nullptr;
    TermPtr meant;  // the part of the result's working with which the step would hold
    const Unit* unit = nullptr;
};

std::vector<FaultyOperand> faulty_operands(const Figure& result, const Figures& figures);

// A step that is legible and does not give the result, as a term; null if there is none.
TermPtr failing_step(const Figure& result, const Figures& figures);

}  // namespace rfaudit
