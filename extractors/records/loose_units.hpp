// Where the words of a flattened header cannot be shared out among its columns, its units often can.
#pragma once

#include <span>

#include "extractors/records/labels.hpp"

namespace rfaudit {

// The units of a header, one for each column: "dBi / linear" heads one.
std::vector<Range> unit_groups(std::string_view text, const Reader& reader);

// How well a cell suits a label's unit; negative if it cannot stand under it, as a channel number under MHz.
double fitness(const Label& label, std::span<const Numeral> cell, const Reader& reader);

// A unit, or an empty range, for each cell of a row; nothing if no order of the header's units suits them.
std::vector<Range> units_over(const PlainText& text, Range header, std::span<const Range> cells, const Reader& reader);

}  // namespace rfaudit
