// Gives typed characters, which have no geometry, their places: a column for each character and a row for each line.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "extractors/document.hpp"

namespace rfaudit {

// No-break and full-width characters become their ASCII twins, and invisible ones go. Tabs and line ends stay.
std::string plain_characters(std::string_view chars);

// One line, with a span for each word. Its spacing is kept but for the margins; a tab becomes a wide gap.
Text typed_line(std::string_view chars, int line, std::size_t column = 0);

// The same for a cell, which may have several lines.
Text typed_cell(std::string_view chars, int line, std::size_t column);

}  // namespace rfaudit
