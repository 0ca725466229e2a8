// Where a rule does not reach: outside its scope, and under an edition of its regulation that the rules do not hold.
#pragma once

#include "engine/interpret/inputs.hpp"

namespace rfaudit {

// False only where the report prints the quantity that bounds the rule, and every likely value of it is outside.
bool is_in_scope(const Rule& rule, const InputFinder& inputs);

// The edition of the rule's regulation that the report goes by, if its figures are not held; else null.
const Tag* unheld_edition(const Rule* rule, const Figures& figures);

}  // namespace rfaudit
