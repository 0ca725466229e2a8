// What a table's header rows say about each column.
#pragma once

#include "extractors/records/grid.hpp"

namespace rfaudit {

// A column keeps this many series: half for the values in a cell, and half for those in its header.
inline constexpr int series_per_column = 16;

// The columns under the header rows [first, end). Their series start at the reader's next.
std::vector<Column> read_columns(const Grid& grid, std::size_t first, std::size_t end, const Label& caption,
                                 const Reader& reader);

// The inputs that a header or a band row gives for every value under it: "at 20 cm".
std::vector<Reading> constants_in(const Grid& grid, const GridCell& cell, int series, const Reader& reader);

// The unit, if the cell holds one and nothing else.
const Unit* unit_in(const Grid& grid, const GridCell* cell, const Reader& reader);

}  // namespace rfaudit
