// OpenDocument spreadsheets (ODF 1.3 part 3, 9).
#pragma once

#include <vector>

#include "extractors/workbook/parts.hpp"
#include "extractors/workbook/sheet.hpp"

namespace rfaudit::workbook {

std::vector<Sheet> ods_sheets(Archive& parts);

}  // namespace rfaudit::workbook
