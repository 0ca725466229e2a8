// Text copied out of a PDF viewer keeps a table's lines, but has one space between all of its words. Where each line
// names its own quantity and ends in one figure for each channel, counting the figures is enough to restore the grid.
#pragma once

#include <vector>

#include "extractors/document.hpp"

namespace rfaudit {

// Replaces the lines of each such table with a Table.
void restore_collapsed_tables(std::vector<Block>& blocks);

}  // namespace rfaudit
