// Excel's workbooks (ECMA-376 part 1, 18), transitional or strict.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "extractors/workbook/parts.hpp"
#include "extractors/workbook/sheet.hpp"

namespace rfaudit::workbook {

std::vector<Sheet> xlsx_sheets(Archive& parts);

// The text boxes and pictures in a sheet's drawing part. `part_of` gives the part that a relationship's id names.
using PartOf = std::function<std::string(std::string_view)>;
std::vector<Drawing> xlsx_drawings(Node drawing, Archive& parts, const PartOf& part_of);

}  // namespace rfaudit::workbook
