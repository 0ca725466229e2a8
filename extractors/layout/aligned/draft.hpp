// A table without rules while it is being worked out. The body comes first, because figures line up better than
// words do; the header is then laid over the body's columns.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "extractors/layout/aligned/placement.hpp"

namespace rfaudit::aligned {

enum class Role {
    row,
    fragment,  // wrapped words, or cells that span rows and are centred between two
    band,      // a title across the table
};

struct PlacedLine {
    const Line* line = nullptr;
    std::vector<Piece> pieces;
    Role role = Role::row;

    [[nodiscard]] const Piece* in(std::size_t column) const {
        const auto piece = std::ranges::find_if(
            pieces, [&](const Piece& each) { return each.column <= column && column < each.column + each.columns; });
        return piece == pieces.end() ? nullptr : &*piece;
    }
};

struct Draft {
    Columns columns;
    std::vector<PlacedLine> header;  // from the top
    std::vector<PlacedLine> body;

    [[nodiscard]] Extent extent() const { return columns.front().reach.united(columns.back().reach); }

    // Renumbers the pieces for the columns that have just been opened.
    void make_room(const std::vector<std::size_t>& opened);

    // Removes a column, and moves its pieces to the columns [first, first + count) of those that remain.
    void dissolve(std::size_t column, std::size_t first, std::size_t count);
};

// The lines from the first row to the last of the table that has a row at `seed`; empty if that is no row.
Lines find_rows(Lines lines, std::size_t seed);

// Columns for the rows, and with them those of the lines `above` and `below` that belong to the first and last row.
Draft lay_body(Lines above, Lines rows, Lines below);

// Parts a column in two where the words over it show that its cells are two, one space apart.
void split_crowded_columns(Draft& draft, Lines above);

// Takes from the end of `above` the lines that head the columns.
void lay_header(Draft& draft, Lines above);

// Widens a heading from the columns that it overlaps to all that it is centred over.
void widen_groups(Draft& draft);

Table table_of(const Draft& draft);

}  // namespace rfaudit::aligned
