// Keeps a report's text, and a file's name, from meaning anything to a terminal, a browser or a spreadsheet.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace rfaudit {

// Valid UTF-8 on one line. Tabs and line ends become spaces; other control characters, marks that reorder text and
// stray bytes are spelt out, as in "\x1b" and "\u202e".
std::string printable(std::string_view text);

// Printable, and safe between tags and inside a quoted attribute.
std::string html_escaped(std::string_view text);

// Printable, quoted where need be, and never what a spreadsheet would turn into a formula, a date or another number.
std::string csv_field(std::string_view text);

// The same in a column of numbers, where "1.2e-3" is meant as one.
std::string csv_number(std::string_view text);

// JSON text with the characters that printable() spells out as JSON escapes. The value stays the same.
std::string terminal_safe_json(std::string json);

// A path as a URI reference.
std::string uri_of(std::string_view path);

// Unicode code points; a stray byte counts as one.
std::size_t characters_in(std::string_view text);

// The columns that printable text takes in a terminal.
std::size_t columns_of(std::string_view text);

}  // namespace rfaudit
