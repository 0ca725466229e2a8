// Gives the words of one line to columns, in order and at the least cost. Columns drift, and crowded cells stand only
// one space apart, so neither overlap nor gaps alone can decide. Costs are in characters of misalignment.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "extractors/layout/aligned/line.hpp"

namespace rfaudit::aligned {

inline constexpr std::size_t most_columns = 64;
inline constexpr float impossible = 1e6F;

struct Column {
    Extent usual;  // the mean of its cells
    Extent reach;  // all of them
    std::size_t cells = 0;
    std::size_t figures = 0;

    void add(Extent x, bool figure);
    [[nodiscard]] float centre() const { return usual.centre(); }
    [[nodiscard]] bool holds_figures() const { return figures * 2 > cells; }
};

using Columns = std::vector<Column>;

// Words, and the columns [column, column + columns) that they stand in. With no columns, they open a new one before
// `column`.
struct Piece {
    Phrase words;
    std::size_t column = 0;
    std::size_t columns = 1;
};

struct Placement {
    std::vector<Piece> pieces;
    float cost = impossible;

    [[nodiscard]] float mean_cost() const { return cost / static_cast<float>(std::max<std::size_t>(pieces.size(), 1)); }
    [[nodiscard]] std::size_t new_columns() const;
};

struct Costs {
    std::function<float(const Piece&)> piece;
    std::function<float(std::size_t word)> split_before;  // inside a phrase
    std::function<float(std::size_t column)> empty_column;
};

Placement place(const Line& line, const Columns& columns, const Costs& costs);

// How far two extents are from being centred, or flush left, or flush right.
float misalignment(Extent one, Extent other);

// How many columns outside a piece's own have their middle under it.
float intrusions(Extent x, const Piece& piece, const Columns& columns);

// Opens the columns that `pieces` ask for, and renumbers them. Gives the places of the new columns, in rising order.
std::vector<std::size_t> open_columns(const Line& line, std::vector<Piece>& pieces, Columns& columns);

// Renumbers a piece that was placed before `opened` were.
void make_room(Piece& piece, const std::vector<std::size_t>& opened);

// A line of a table's body.
Placement place_row(const Line& line, const Columns& columns);

// Opens and widens columns for a placed row; gives the places of the new ones.
std::vector<std::size_t> add_row(const Line& line, std::vector<Piece>& pieces, Columns& columns);

}  // namespace rfaudit::aligned
