// Parts a sheet where one table ends and another begins.
#pragma once

#include <vector>

#include "extractors/document.hpp"

namespace rfaudit::workbook {

// In the sheet's own rows and columns, and in that order.
using Cells = std::vector<const Cell*>;

// From top to bottom. A blank row or a title ends a table, unless the rows after it are plainly more of the same.
std::vector<Cells> sections_of(const Cells& cells);

}  // namespace rfaudit::workbook
