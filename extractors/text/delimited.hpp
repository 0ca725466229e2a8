// Tables whose fields are parted by tabs, bars, commas or semicolons.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "extractors/document.hpp"

namespace rfaudit {

struct SourceLine {
    std::string_view chars;
    int number = 0;
};

using SourceLines = std::span<const SourceLine>;

// The comma or semicolon that parts the fields, if the whole file is a sheet.
std::optional<char> csv_delimiter(SourceLines lines);

void read_csv(SourceLines lines, char delimiter, std::vector<Block>& blocks);

// Adds each line as a Text, but for those that make tables with tabs or bars.
void read_lines(SourceLines lines, std::vector<Block>& blocks);

}  // namespace rfaudit
