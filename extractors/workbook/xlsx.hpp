// Excel's workbooks (ECMA-376 part 1, 18), transitional or strict.
#pragma once

#include <vector>

#include "extractors/workbook/parts.hpp"
#include "extractors/workbook/sheet.hpp"

namespace rfaudit::workbook {

std::vector<Sheet> xlsx_sheets(Archive& parts);

// The text boxes and pictures in a sheet's drawing part.
std::vector<Drawing> xlsx_drawings(Node drawing);

}  // namespace rfaudit::workbook
