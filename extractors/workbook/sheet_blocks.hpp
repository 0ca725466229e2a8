// A sheet's cells become the tables and lines of a page.
#pragma once

#include <optional>
#include <vector>

#include "extractors/document.hpp"
#include "extractors/workbook/sheet.hpp"

namespace rfaudit::workbook {

// Each word's box lies within its cell's square: a unit is a column or a row. None if the sheet has too many cells.
std::optional<std::vector<Block>> blocks_of(const Sheet& sheet);

}  // namespace rfaudit::workbook
