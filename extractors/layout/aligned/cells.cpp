// Gathers the words of a finished draft into cells.
#include <map>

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

// The rows between two bands, which no cell crosses.
void add_rows(Table& table, Part part, Habits habits) {
    const auto rows =
        std::max<std::size_t>(static_cast<std::size_t>(std::ranges::count(part, Role::row, &PlacedLine::role)), 1);
    const std::vector<float> positions = positions_of(part);
    for (std::size_t column = 0; column < static_cast<std::size_t>(table.columns); ++column) {
        std::vector<Entry> entries;
        std::vector<std::pair<const Line*, const Piece*>> sources;
        bool is_crossed = false;
        for (std::size_t at = 0; at < part.size(); ++at) {
            const Piece* piece = part[at].in(column);
            is_crossed = is_crossed || (piece != nullptr && piece->columns > 1);
            if (piece == nullptr) continue;
            const bool on_row = part[at].role == Role::row;
            const std::string_view chars = part[at].line->chars(piece->words);
            const bool stands_alone = is_figure(chars) && !is_aside(chars) && !entries.empty() &&
                                      on_row == entries.back().on_row &&
                                      is_digit(sources.back().first->chars(sources.back().second->words).back()) &&
                                      is_figure(sources.back().first->chars(sources.back().second->words));
            entries.push_back({positions[at], on_row, !stands_alone});
            sources.emplace_back(part[at].line, piece);
        }
        for (const RowSpan& span : share_rows(entries, rows, habits)) {
            const Piece& piece = *sources[span.first].second;
            Cell cell{.row = table.rows + static_cast<int>(span.row),
                      .column = static_cast<int>(column),
                      .rows = is_crossed ? 1 : static_cast<int>(span.rows),
                      .columns = static_cast<int>(piece.columns)};
            for (std::size_t at = span.first; at < span.last; ++at) {
                if (sources[at].second->column == column)
                    add_words(cell.text, *sources[at].first, sources[at].second->words);
            }
            if (piece.column != column) cell.columns = 1;
            if (is_crossed && entries[span.first].on_row)
                cell.row = table.rows + static_cast<int>(entries[span.first].position);
            if (!cell.text.chars.empty()) table.cells.push_back(std::move(cell));
        }
    }
    table.rows += static_cast<int>(rows);
}

}  // namespace

Table table_of(const Draft& draft) {
    limits::enforce(limits::cells, draft.columns.size() * draft.body.size());
    Table table{.columns = static_cast<int>(draft.columns.size())};
    add_header(table, draft.header);
    const bool floats = is_centred(draft.body);
    const Habits habits{.centred = floats || is_header_centred(draft),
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
    sort_cells(table);
    for (const auto* part : {&draft.header, &draft.body}) {
        for (const PlacedLine& placed : *part) table.lines.push_back(*placed.line->text);
    }
    return table;
}

}  // namespace rfaudit::aligned
