// Numbers that were too long for their cell, in a table with no rules to show where the cell ends.
#pragma once

#include "extractors/layout/aligned/line.hpp"

namespace rfaudit::aligned {

// Moves both parts of each such number to the line of its row, as one word; a line that held nothing else is removed.
// `lines` are those of `blocks`. Empty if there is no such number.
std::vector<Block> with_figures_unwrapped(std::span<const Block> blocks, Lines lines);

}  // namespace rfaudit::aligned
