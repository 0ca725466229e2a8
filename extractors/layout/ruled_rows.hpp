// Many tables rule their columns but not every row, so that one ruled cell holds a number for each of several channels.
#pragma once

#include <span>
#include <vector>

#include "extractors/layout/word_lines.hpp"

namespace rfaudit {

struct FilledCell {
    Box box;
    WordList words;
    bool holds_table = false;
};

// Takes a table's cells, by top and then left, and gives them back with each such ruled row parted into its rows.
// A cell that does not follow those rows spans them.
std::vector<FilledCell> with_unruled_rows_parted(std::span<FilledCell> cells);

}  // namespace rfaudit
