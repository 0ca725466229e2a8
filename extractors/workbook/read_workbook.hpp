// Calculation sheets: a page for each sheet, with the values as displayed.
#pragma once

#include <string_view>
#include <vector>

#include "extractors/document.hpp"
#include "extractors/read_options.hpp"
#include "extractors/workbook/sheet.hpp"

namespace rfaudit {

Document read_xlsx(std::string_view bytes, const ReadOptions& options);
Document read_ods(std::string_view bytes, const ReadOptions& options);

Document document_of(const std::vector<workbook::Sheet>& sheets, const ReadOptions& options);

// Turns the box of a place on a sheet into the name of its cell. Any other place stays as it is.
void name_cell(Place& place, const Document& document);

}  // namespace rfaudit
