// What the rest of the calculation says about a number that was taken for an input, once all have had their turn.
#pragma once

#include "engine/interpret/candidates.hpp"

namespace rfaudit {

// A report prints a step because it goes on from it, and an input because it uses it. So a number that misses a working
// probably slipped from it, if either it or that working's input would otherwise stand idle.
void weigh_in_hindsight(const Figure& figure, Candidate& misfit, const Figures& figures);

}  // namespace rfaudit
