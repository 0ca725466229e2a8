// Text saved from a PDF often has an exponent on a line of its own, over the gap that it left: "2" over "mW/cm )".
#pragma once

#include <vector>

#include "extractors/document.hpp"

namespace rfaudit {

// Puts each such exponent back in its line, and closes up the lines that this empties.
void lower_exponents(std::vector<Block>& blocks);

}  // namespace rfaudit
