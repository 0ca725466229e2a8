// When an equation's operand may differ from the value that the report gives for it.
#pragma once

#include "engine/check/attempt.hpp"

namespace rfaudit {

// It stands under a key of its own, in the equation's passage.
bool is_set_out(const Term& input);

// The report gives that value, in the base unit, for such a quantity somewhere outside its equations.
bool is_printed(double value, const Quantity& quantity, const Ledger& ledger);

// An operand may err on the safe side, as by an unprinted tolerance. One that lowers the exposure is miscopied.
bool favours_the_device(const Fact& operand, const Attempt& right, const Ledger& ledger);

}  // namespace rfaudit
