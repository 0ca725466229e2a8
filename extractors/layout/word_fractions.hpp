// Equation editors stack a fraction around a bar, and draw a bar over a root. This writes both in one line.
#pragma once

#include <vector>

#include "extractors/layout/drawn_page.hpp"
#include "extractors/layout/ruled_grid.hpp"

namespace rfaudit {

// Replaces the words of each fraction by one word, such as "PG/(4πR²)", and those of each root by "√(30PG)".
// `bars` are the horizontal rules that are no part of a table.
void flatten_fractions(std::vector<Word>& words, std::vector<RuledLine> bars);

}  // namespace rfaudit
