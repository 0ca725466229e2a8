// Finds the tables that only the alignment of their words shows.
#pragma once

#include <vector>

#include "extractors/document.hpp"

namespace rfaudit::aligned {

// Replaces the lines of each such table with a Table.
void find_tables(std::vector<Block>& blocks);

}  // namespace rfaudit::aligned
