// Rows of fields, however they were delimited, become tables and the titles and notes around them.
#pragma once

#include <vector>

#include "extractors/document.hpp"

namespace rfaudit {

using Fields = std::vector<Text>;

// A sheet may hold several tables. A blank row or a title parts two only where a new header follows it.
void add_sheet(std::vector<Fields> rows, std::vector<Block>& blocks);

// The fields of a row as one line, with wide gaps between them.
Text as_line(const Fields& row);

}  // namespace rfaudit
