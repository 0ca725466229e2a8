// Proposes what a sum runs over. A report seldom says, so the layout suggests sets and arithmetic chooses.
#pragma once

#include "engine/interpret/inputs.hpp"

namespace rfaudit {

struct Set {
    Terms members;
    Evidence evidence;
    std::uint64_t layout = 0;  // equal for sets that are picked in the same way
    bool is_laid_out = false;  // its members stand beside the sum, or in the rows that it spans or closes
};

std::vector<Set> sets_for(const Rule& rule, const InputFinder& inputs);

}  // namespace rfaudit
