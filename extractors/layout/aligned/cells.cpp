// Gathers the words of a finished draft into cells.

#include <charconv>

#include "extractors/layout/aligned/draft.hpp"
#include "extractors/layout/aligned/row_spans.hpp"
#include "extractors/layout/cell_text.hpp"
#include "extractors/limits.hpp"

namespace rfaudit::aligned {
namespace {

using Part = std::span<const PlacedLine>;

void add_words(Text& text, const Line& line, Phrase words) {
    append(text, "\n", *line.text, line.words[words.first].begin, line.words[words.last - 1].end);
}

bool contains(const Cell& outer, const Cell& inner) {
    return outer.column <= inner.column && inner.column + inner.columns <= outer.column + outer.columns;
}

bool overlap(const Cell& one, const Cell& other) {
    return one.column < other.column + other.columns && other.column < one.column + one.columns;
}

// A heading for each run of columns. Two that cross each other are one, wrapped.
std::vector<Cell> headings_of(Part header) {
    std::vector<Cell> cells;
    for (const PlacedLine& placed : header) {
        for (const Piece& piece : placed.pieces) {
            const Cell next{.column = static_cast<int>(piece.column), .columns = static_cast<int>(piece.columns)};
            auto cell = std::ranges::find_if(cells, [&](const Cell& each) {
                return overlap(each, next) && contains(each, next) == contains(next, each);
            });
            if (cell == cells.end()) cell = cells.insert(cell, next);
            add_words(cell->text, *placed.line, piece.words);
        }
    }
    return cells;
}

// Each heading goes under those that contain it, and reaches down to the body if it contains none.
void add_header(Table& table, Part header) {
    table.cells = headings_of(header);
    for (Cell& cell : table.cells) {
        const auto around =
            std::ranges::count_if(table.cells, [&](const Cell& other) { return contains(other, cell); });
        cell.row = static_cast<int>(around) - 1;
        table.rows = std::max(table.rows, cell.row + 1);
    }
    for (Cell& cell : table.cells) {
        if (std::ranges::count_if(table.cells, [&](const Cell& other) { return contains(cell, other); }) == 1) {
            cell.rows = table.rows - cell.row;
        }
    }
}

// Where each line stands, counted in rows.
std::vector<float> positions_of(Part part) {
    std::vector<const Line*> rows;
    for (const PlacedLine& placed : part) {
        if (placed.role == Role::row) rows.push_back(placed.line);
    }
    std::vector<float> positions;
    std::size_t passed = 0;
    for (const PlacedLine& placed : part) {
        if (placed.role == Role::row) ++passed;
        float fraction = placed.role == Role::row ? 0 : 0.5F;
        if (placed.role != Role::row && passed > 0 && passed < rows.size()) {
            const float top = rows[passed - 1]->y;
            fraction = std::clamp((placed.line->y - top) / std::max(rows[passed]->y - top, 0.1F), 0.1F, 0.9F);
        }
        positions.push_back(static_cast<float>(passed) - 1 + fraction);
    }
    return positions;
}

// Whether some cell has words between two rows and none on the row above, which only centring does.
bool is_centred(Part body) {
    const PlacedLine* row = nullptr;
    for (const PlacedLine& placed : body) {
        if (placed.role == Role::row) row = &placed;
        const auto floats = [&](const Piece& piece) { return row == nullptr || row->in(piece.column) == nullptr; };
        if (placed.role == Role::fragment && std::ranges::any_of(placed.pieces, floats)) return true;
    }
    return false;
}

// Whether some heading has room both above and below it.
bool is_header_centred(const Draft& draft) {
    for (std::size_t column = 0; column < draft.columns.size() && draft.header.size() > 2; ++column) {
        const auto has = [&](const PlacedLine& placed) { return placed.in(column) != nullptr; };
        if (!has(draft.header.front()) && !has(draft.header.back()) && std::ranges::any_of(draft.header, has))
            return true;
    }
    return false;
}

// Whether the lines of some heading have another column's line between them.
bool is_header_staggered(const Draft& draft) {
    for (std::size_t at = 2; at < draft.header.size(); ++at) {
        const auto skips = [&](const Piece& piece) {
            const Piece* over = draft.header[at - 2].in(piece.column);
            return over != nullptr && over->columns == 1 && draft.header[at - 1].in(piece.column) == nullptr;
        };
        if (std::ranges::any_of(draft.header[at].pieces, skips)) return true;
    }
    return false;
}

// What one line has in one column.
struct Source {
    const PlacedLine* placed = nullptr;
    const Piece* piece = nullptr;

    [[nodiscard]] std::string_view chars() const { return placed->line->chars(piece->words); }

    // Two whole figures are two cells, unless one is on a row and the other wraps around it.
    // Nor does a verdict share a cell with the figure of another row.
    [[nodiscard]] bool may_join(const Source& before) const {
        const bool are_rows = placed->role == Role::row && before.placed->role == Role::row && piece->column > 0;
        const auto is_word = [](std::string_view text) {
            return std::ranges::none_of(text, is_ascii_digit) && is_upper(text.front()) && !is_unit(text);
        };
        if (are_rows &&
            ((is_figure(before.chars()) && is_word(chars())) ||
             (is_word(before.chars()) && is_figure(chars()) && chars().find('.') != std::string_view::npos)))
            return false;
        return placed->role != before.placed->role || !is_figure(chars()) || is_aside(chars()) ||
               !is_figure(before.chars()) || is_tail(before.chars(), chars());
    }
};

void add_column(Table& table, Part part, std::size_t column, const std::vector<float>& positions,
                const std::vector<std::size_t>& jumps, Habits habits) {
    std::vector<Entry> entries;
    std::vector<Source> sources;
    for (std::size_t at = 0; at < part.size(); ++at) {
        const Source source{&part[at], part[at].in(column)};
        if (source.piece == nullptr) continue;
        entries.push_back(
            {positions[at], part[at].role == Role::row, !sources.empty() && source.may_join(sources.back())});
        sources.push_back(source);
    }
    for (const RowSpan& span : share_rows(entries, jumps, habits)) {
        Cell cell{.row = table.rows + static_cast<int>(span.row),
                  .column = static_cast<int>(column),
                  .rows = static_cast<int>(span.rows)};
        for (const Source& source : std::span(sources).subspan(span.first, span.last - span.first)) {
            if (source.piece->column != column) continue;
            add_words(cell.text, *source.placed->line, source.piece->words);
            cell.columns = static_cast<int>(source.piece->columns);
        }
        if (!cell.text.chars.empty()) table.cells.push_back(std::move(cell));
    }
}

// The columns that have a number in every row.
std::vector<std::vector<double>> full_columns(Part part, std::size_t count, std::size_t rows) {
    std::vector<std::vector<double>> columns(count);
    for (const PlacedLine& placed : part) {
        for (const Piece& piece : placed.pieces) {
            const std::string_view chars = placed.line->chars(piece.words);
            double number = 0;
            const bool is_number = std::from_chars(chars.data(), chars.data() + chars.size(), number).ec == std::errc{};
            if (placed.role == Role::row && is_number && is_figure(chars)) columns[piece.column].push_back(number);
        }
    }
    std::erase_if(columns, [&](const std::vector<double>& column) { return column.size() != rows; });
    return columns;
}

// The rows between two bands, which no cell crosses.
void add_rows(Table& table, Part part, Habits habits) {
    const auto rows =
        static_cast<std::size_t>(std::max<std::ptrdiff_t>(std::ranges::count(part, Role::row, &PlacedLine::role), 1));
    const std::vector<float> positions = positions_of(part);
    const std::vector<std::size_t> jumps =
        count_jumps(full_columns(part, static_cast<std::size_t>(table.columns), rows), rows);
    for (std::size_t column = 0; column < static_cast<std::size_t>(table.columns); ++column) {
        add_column(table, part, column, positions, jumps, habits);
    }
    table.rows += static_cast<int>(rows);
}

// Spans are worked out column by column, and may run into each other. They give way; words in one place are joined.
void untangle(Table& table) {
    sort_cells(table);
    std::vector<Cell> cells;
    std::vector<bool> taken(static_cast<std::size_t>(table.rows) * static_cast<std::size_t>(table.columns));
    const auto place = [&](int row, int column) {
        return taken.begin() + static_cast<std::ptrdiff_t>(row) * table.columns + column;
    };
    for (Cell& cell : table.cells) {
        if (*place(cell.row, cell.column)) {
            append(cells.back().text, "\n", cell.text);
        } else {
            *place(cell.row, cell.column) = true;
            cells.push_back(std::move(cell));
        }
    }
    for (Cell& cell : cells) {
        const auto first = place(cell.row, cell.column);
        cell.columns = static_cast<int>(std::find(first + 1, first + cell.columns, true) - first);
        for (int row = 0; row < cell.rows; ++row) {
            const auto left = place(cell.row + row, cell.column);
            if (row > 0 && std::count(left, left + cell.columns, true) > 0) cell.rows = row;
            if (row < cell.rows) std::fill_n(left, cell.columns, true);
        }
    }
    table.cells = std::move(cells);
}

}  // namespace

Table table_of(const Draft& draft) {
    limits::enforce(limits::cells, draft.columns.size() * draft.body.size());
    Table table{.columns = static_cast<int>(draft.columns.size())};
    add_header(table, draft.header);
    const bool floats = is_centred(draft.body);
    const bool centred = floats || is_header_centred(draft);
    const Habits habits{.centred = centred,
                        .flush = !centred && draft.header.size() > 1,
                        .half_lines = floats || is_header_staggered(draft)};
    for (Part rest = draft.body; !rest.empty();) {
        const auto length =
            static_cast<std::size_t>(std::ranges::find(rest, Role::band, &PlacedLine::role) - rest.begin());
        if (length > 0) {
            add_rows(table, rest.first(length), habits);
        } else {
            table.cells.push_back({.text = *rest[0].line->text, .row = table.rows++, .columns = table.columns});
        }
        rest = rest.subspan(std::max<std::size_t>(length, 1));
    }
    untangle(table);
    for (const auto* part : {&draft.header, &draft.body}) {
        for (const PlacedLine& placed : *part) table.lines.push_back(*placed.line->text);
    }
    return table;
}

}  // namespace rfaudit::aligned
