// What layout may know about a cell without knowing what it means: whether it is a figure, and what it looks like.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "extractors/document.hpp"

namespace rfaudit {

inline bool is_ascii_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

inline bool is_lower(char byte) {
    return byte >= 'a' && byte <= 'z';
}

inline bool is_upper(char byte) {
    return byte >= 'A' && byte <= 'Z';
}

inline bool starts_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
}

std::size_t character_count(std::string_view chars);

std::string_view trimmed(std::string_view chars);

// Numbers with nothing but signs and units around them: "13 ± 1", "<5 mm", "1.995(3dBi)"; not "802.11b" or "2.".
bool is_figure(std::string_view chars);

// What stands in for a figure: "--", "/", "N/A".
bool is_placeholder(std::string_view chars);

// From 0, for cells that could come from one column, to 1, for a word against a figure.
float unlikeness(std::string_view one, std::string_view other);

// Adds the bytes [begin, end) of `source`, with their places, after `separator` unless `text` is empty.
void append(Text& text, std::string_view separator, const Text& source, std::size_t begin, std::size_t end);

inline void append(Text& text, std::string_view separator, const Text& source) {
    append(text, separator, source, 0, source.chars.size());
}

// The characters in each column of one row; empty where no cell starts.
std::vector<std::string_view> row_of(const Table& table, int row);

// Puts the cells in the order that Table promises.
void sort_cells(Table& table);

}  // namespace rfaudit
