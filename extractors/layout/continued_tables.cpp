#include "extractors/layout/continued_tables.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "extractors/layout/cell_text.hpp"

namespace rfaudit {
namespace {

using Row = std::vector<std::string_view>;

std::size_t figures_in(const Row& row) {
    return static_cast<std::size_t>(std::ranges::count_if(row, is_figure));
}

std::size_t words_in(const Row& row) {
    return static_cast<std::size_t>(std::ranges::count_if(
        row, [](std::string_view cell) { return !cell.empty() && !is_figure(cell) && !is_placeholder(cell); }));
}

// The rows before the first that has figures; a band is no header.
std::string header_of(const Table& table) {
    std::string letters;
    for (int row = 0; row < table.rows; ++row) {
        const Row cells = row_of(table, row);
        if (figures_in(cells) * 4 > words_in(cells)) break;
        if (words_in(cells) < 2) continue;
        for (const std::string_view cell : cells) letters += cell;
    }
    std::erase_if(letters, [](char byte) { return byte == ' ' || byte == '\n'; });
    return letters;
}

// For each column, the cell with figures beside it that is nearest to the page break.
Row sample_of(const Table& table, bool from_end) {
    Row sample(static_cast<std::size_t>(table.columns));
    for (int step = 0; step < std::min(table.rows, 30); ++step) {
        const Row cells = row_of(table, from_end ? table.rows - 1 - step : step);
        if (figures_in(cells) == 0) continue;
        for (std::size_t at = 0; at < cells.size(); ++at) {
            if (sample[at].empty()) sample[at] = cells[at];
        }
    }
    return sample;
}

// For each of the part's columns, the model's column that it is most like, in order; empty if they are unlike.
std::vector<int> match_columns(const Row& model, const Row& part) {
    const std::size_t spare = model.size() - part.size();
    // costs[at][skipped] matches the first `at` columns of the part.
    std::vector<std::vector<float>> costs(part.size() + 1, std::vector<float>(spare + 1));
    for (std::size_t at = 1; at <= part.size(); ++at) {
        for (std::size_t skipped = 0; skipped <= spare; ++skipped) {
            const float matched = costs[at - 1][skipped] + unlikeness(part[at - 1], model[at - 1 + skipped]);
            costs[at][skipped] = skipped == 0 ? matched : std::min(matched, costs[at][skipped - 1]);
        }
    }
    if (costs.back().back() > (spare == 0 ? 0.4F : 0.2F) * static_cast<float>(part.size())) return {};
    std::vector<int> columns(part.size());
    std::size_t skipped = spare;
    for (std::size_t at = part.size(); at > 0; --at) {
        while (skipped > 0 && costs[at][skipped] == costs[at][skipped - 1]) --skipped;
        columns[at - 1] = static_cast<int>(at - 1 + skipped);
    }
    return columns;
}

void spread(Table& table, const std::vector<int>& columns, int width) {
    for (Cell& cell : table.cells) {
        const bool is_band = cell.columns == table.columns;
        const int last = is_band ? width - 1 : columns.at(static_cast<std::size_t>(cell.column + cell.columns - 1));
        cell.column = is_band ? 0 : columns.at(static_cast<std::size_t>(cell.column));
        cell.columns = last - cell.column + 1;
    }
    table.columns = width;
}

}  // namespace

void link_parts(const Table& before, Table& next) {
    if (next.columns < 2 || next.columns > before.columns || before.columns > 200) return;
    const bool is_as_wide = next.columns == before.columns;
    const std::string header = header_of(next);
    if (!header.empty()) {
        // A header may itself be cut by the break.
        const bool is_all_header = figures_in(sample_of(before, true)) == 0;
        next.continues = is_as_wide && (header == header_of(before) || (is_all_header && before.rows <= 2));
        return;
    }
    const Row model = sample_of(before, true);
    if (figures_in(model) == 0) {
        next.continues = is_as_wide;
        return;
    }
    if (next.columns * 2 < before.columns) return;
    const std::vector<int> columns = match_columns(model, sample_of(next, false));
    if (columns.empty()) return;
    spread(next, columns, before.columns);
    next.continues = true;
}

}  // namespace rfaudit
