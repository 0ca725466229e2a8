// A document in a form that a test can spell out: a line for each Text and each table row, cells parted by '|'.
// '\' stands for a line break in a cell, '^' for a place that the cell above spans, and '<' for the one to the left.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "extractors/document.hpp"

namespace rfaudit::test {

inline std::string outline(const Table& table) {
    const auto width = static_cast<std::size_t>(table.columns);
    std::vector<std::string> places(static_cast<std::size_t>(table.rows) * width);
    for (const Cell& cell : table.cells) {
        if (cell.column + cell.columns > table.columns) throw std::logic_error("a cell is outside its table");
        for (int row = 0; row < cell.rows; ++row) {
            for (int column = 0; column < cell.columns; ++column) {
                const int at = (cell.row + row) * table.columns + cell.column + column;
                std::string& place = places.at(static_cast<std::size_t>(at));
                if (!place.empty()) throw std::logic_error("two cells overlap at " + place);
                place = column > 0 ? "<" : row > 0 ? "^" : cell.text.chars;
                std::ranges::replace(place, '\n', '\\');
            }
        }
    }
    std::string rows = table.continues ? "(continues)\n" : "";
    for (std::size_t at = 0; at < places.size(); ++at) rows += "|" + places[at] + ((at + 1) % width == 0 ? "\n" : "");
    return rows;
}

// Starts with a line break, to match a raw string that opens on a line of its own. Blank lines are left out.
inline std::string outline(const Document& document) {
    std::string lines = "\n";
    for (const Page& page : document.pages) {
        if (page.number > 1) lines += "(page)\n";
        for (const Block& block : page.blocks) {
            const auto* text = std::get_if<Text>(&block);
            if (text == nullptr) lines += outline(std::get<Table>(block));
            if (text != nullptr && !text->chars.empty()) lines += text->chars + "\n";
        }
    }
    return lines;
}

inline const Table& first_table(const Document& document) {
    for (const Block& block : document.pages.at(0).blocks) {
        if (const auto* table = std::get_if<Table>(&block)) return *table;
    }
    throw std::logic_error("the first page has no table");
}

// Whether a refusal names its cause.
inline auto says(std::string words) {
    return [words = std::move(words)](const ReadError& error) {
        return std::string(error.what()).find(words) != std::string::npos;
    };
}

}  // namespace rfaudit::test
