// In a table that has lost its shape, an empty or merged cell leaves no trace. The form of a short row's figures says
// which columns they are in.
#pragma once

#include <span>

#include "extractors/records/labels.hpp"

namespace rfaudit {

// For each row, its cell in each column; an empty range where it has none. There are as many columns as the longest row
// has cells.
std::vector<std::vector<Range>> in_columns(std::span<const std::vector<Range>> rows, std::string_view text,
                                           const NumeralReader& numerals);

// The same rows, with the "9 ±1.5" of each as two cells; unchanged unless every row has as many.
std::vector<std::vector<Range>> with_tolerances_apart(std::span<const std::vector<Range>> rows, std::string_view text);

}  // namespace rfaudit
