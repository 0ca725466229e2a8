// Shares a column's rows among its words. A cell that spans rows is mostly centred on them, so each cell's place tells
// how far it reaches, given where the one before it ended.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace rfaudit::aligned {

// What one line has in the column.
struct Entry {
    float position = 0;  // in rows: 1.5 is halfway between the second row and the third
    bool on_row = false;
    bool may_join = true;  // the entry before it, in one cell
};

// The entries [first, last) are one cell.
struct RowSpan {
    std::size_t first = 0;
    std::size_t last = 0;
    std::size_t row = 0;
    std::size_t rows = 1;
};

// What the rest of the table shows of how its cells are set.
struct Habits {
    bool centred = false;
    bool flush = false;       // with the top or the bottom
    bool half_lines = false;  // words in the middle of two lines get a line of their own, and not the upper one
};

// Channels of one band follow each other in small steps upwards. Given the figures of each full column, this finds the
// column that does so best, and counts for each row the times that it has jumped or turned back so far.
std::vector<std::size_t> count_jumps(std::span<const std::vector<double>> columns, std::size_t rows);

// `jumps` has a count for each row; a span seldom crosses one. Where nothing shows a span, each cell gets one row.
std::vector<RowSpan> share_rows(std::span<const Entry> entries, std::span<const std::size_t> jumps, Habits habits);

}  // namespace rfaudit::aligned
