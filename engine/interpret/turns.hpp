// What is decided together, and in which order.
#pragma once

#include "engine/interpret/figures.hpp"

namespace rfaudit {

// The figures of a table's column, or one number of running text.
using FigureColumn = std::vector<Figure*>;

std::vector<FigureColumn> columns_in_turn(Figures& figures);

}  // namespace rfaudit
