// Within a section, tables are told from titles and notes as in a CSV file. Unlike there, each cell's place and extent
// is certain.
#include "extractors/workbook/sheet_blocks.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "extractors/layout/cell_text.hpp"
#include "extractors/text/sheet.hpp"
#include "extractors/text/typed_text.hpp"
#include "extractors/workbook/sections.hpp"

namespace rfaudit::workbook {
namespace {

Text text_at(std::string_view chars, Position at) {
    Text text = typed_cell(plain_characters(chars), 0, 0);
    const auto left = static_cast<float>(at.column);
    const auto top = static_cast<float>(at.row);
    for (Span& span : text.spans) {
        span.box = {left, top, left + 0.5F, top + 1};
        span.line = at.row + 1;
    }
    return text;
}

// The rows, or the columns, in which some cell starts.
class Axis {
  public:
    Axis(const Cells& cells, int Cell::*start) {
        std::set<int> starts;
        for (const Cell* cell : cells) starts.insert(cell->*start);
        starts_.assign(starts.begin(), starts.end());
    }

    [[nodiscard]] int size() const { return static_cast<int>(starts_.size()); }
    // How many of them lie before a row or column of the sheet.
    [[nodiscard]] int before(int place) const {
        return static_cast<int>(std::ranges::lower_bound(starts_, place) - starts_.begin());
    }

  private:
    std::vector<int> starts_;
};

// Blank rows and columns are left out.
Table table_of(const Cells& cells, std::vector<Text> lines) {
    const Axis rows(cells, &Cell::row);
    const Axis columns(cells, &Cell::column);
    Table table{.rows = rows.size(), .columns = columns.size(), .lines = std::move(lines)};
    std::map<int, int> in_row;
    for (const Cell* cell : cells) {
        for (int row = rows.before(cell->row); row < rows.before(cell->row + cell->rows); ++row) ++in_row[row];
    }
    for (const Cell* cell : cells) {
        Cell placed{cell->text, rows.before(cell->row), columns.before(cell->column)};
        placed.rows = rows.before(cell->row + cell->rows) - placed.row;
        placed.columns = columns.before(cell->column + cell->columns) - placed.column;
        // A title between rows runs over the empty cells beside it.
        if (in_row[placed.row] == 1 && placed.column == 0 && placed.rows == 1) placed.columns = table.columns;
        table.cells.push_back(std::move(placed));
    }
    return table;
}

// Two blocks stand side by side if the rows that have figures are mostly not the same on both sides.
bool are_apart(const Cells& cells, int gap) {
    std::array<std::set<int>, 2> columns;
    std::map<int, unsigned> sides_with_figures;
    for (const Cell* cell : cells) {
        const unsigned side = cell->column < gap ? 0 : 1;
        columns.at(side).insert(cell->column);
        if (is_figure(cell->text.chars)) sides_with_figures[cell->row] |= 1U << side;
    }
    const auto rows_with = [&](unsigned sides) {
        return std::ranges::count_if(sides_with_figures,
                                     [&](const auto& row) { return (row.second & sides) == sides; });
    };
    if (std::min(columns[0].size(), columns[1].size()) < 2 || std::min(rows_with(1), rows_with(2)) == 0) return false;
    // A list of keys and values is a block of its own, however it lines up with a table.
    const auto is_list = [&](const std::set<int>& side) {
        const auto is_key = [&](const Cell* cell) {
            return cell->column != *side.begin() || !is_figure(cell->text.chars);
        };
        return side.size() == 2 && std::ranges::all_of(cells, is_key);
    };
    return rows_with(3) * 2 <= std::ssize(sides_with_figures) ||
           (is_list(columns[1]) && rows_with(3) < std::ssize(sides_with_figures));
}

// The first column after a blank one that parts two blocks.
std::optional<int> parting_column(const Cells& cells) {
    constexpr int most_tried = 16;
    std::map<int, int> reach;
    for (const Cell* cell : cells) reach[cell->column] = std::max(reach[cell->column], cell->column + cell->columns);
    int reached = most_columns;
    int tried = 0;
    for (const auto& [column, end] : reach) {
        if (column > reached && ++tried <= most_tried && are_apart(cells, column)) return column;
        reached = column == reach.begin()->first ? end : std::max(reached, end);
    }
    return {};
}

std::vector<Fields> fields_of(const Cells& cells) {
    const Axis columns(cells, &Cell::column);
    std::vector<Fields> rows;
    int last = -1;
    for (const Cell* cell : cells) {
        if (cell->row > last + 1) rows.emplace_back();  // one blank row stands for any number
        if (cell->row > last) rows.emplace_back();
        last = cell->row;
        rows.back().resize(static_cast<std::size_t>(columns.before(cell->column)));
        rows.back().push_back(cell->text);
    }
    return rows;
}

// The cells in the rows from one line to another.
Cells within(const Cells& cells, const Text& first, const Text& last) {
    const auto row_of = [](const Text& line) { return line.spans.front().line - 1; };
    return {std::ranges::lower_bound(cells, row_of(first), {}, &Cell::row),
            std::ranges::upper_bound(cells, row_of(last), {}, &Cell::row)};
}

void add_lines(const Text& text, std::vector<Block>& blocks) {
    for (std::size_t begin = 0; begin < text.chars.size();) {
        const std::size_t end = std::min(text.chars.find('\n', begin), text.chars.size());
        append(std::get<Text>(blocks.emplace_back(Text{})), "", text, begin, end);
        begin = end + 1;
    }
}

void lay_out(const Cells& cells, std::size_t depth, std::vector<Block>& blocks) {
    constexpr std::size_t most_side_by_side = 8;
    std::vector<Block> found;
    add_sheet(fields_of(cells), found);
    for (Block& block : found) {
        auto* table = std::get_if<Table>(&block);
        if (table == nullptr) {
            const Text& line = std::get<Text>(block);
            const Cells own = line.spans.empty() ? Cells() : within(cells, line, line);
            own.size() == 1 ? add_lines(own.front()->text, blocks) : blocks.push_back(std::move(block));
            continue;
        }
        const Cells own = within(cells, table->lines.front(), table->lines.back());
        if (const auto gap = depth < most_side_by_side ? parting_column(own) : std::nullopt) {
            std::array<Cells, 2> sides;
            for (const Cell* cell : own) sides.at(cell->column < *gap ? 0 : 1).push_back(cell);
            for (const Cells& side : sides) {
                lay_out(side, depth + 1, blocks);
                blocks.emplace_back(Text{});
            }
        } else {
            blocks.emplace_back(table_of(own, std::move(table->lines)));
        }
    }
}

// A cell that starts under an earlier one's span is not displayed, and a span stops short of one that is.
std::vector<Cell> displayed_cells(const Sheet& sheet) {
    std::vector<const Entry*> entries;
    for (const Entry& entry : sheet.entries) entries.push_back(&entry);
    std::ranges::stable_sort(entries, {}, &Entry::at);
    std::vector<int> free_from(most_columns);
    std::vector<Cell> cells;
    for (const Entry* entry : entries) {
        // An empty place would pass for part of a span, and take the value above.
        const bool is_missing = entry->fault == Entry::Fault::not_calculated;
        Cell cell{text_at(is_missing ? "-" : entry->text, entry->at), entry->at.row, entry->at.column, entry->rows, 0};
        if (cell.text.spans.empty()) continue;
        for (auto column = free_from.begin() + cell.column; column != free_from.end(); ++column, ++cell.columns) {
            if (cell.columns == entry->columns || *column > cell.row) break;
            *column = cell.row + cell.rows;
        }
        if (cell.columns > 0) cells.push_back(std::move(cell));
    }
    return cells;
}

}  // namespace

std::optional<std::vector<Block>> blocks_of(const Sheet& sheet) {
    if (sheet.entries.size() > limits::cells.most) return {};
    const std::vector<Cell> displayed = displayed_cells(sheet);
    Cells cells;
    for (const Cell& cell : displayed) cells.push_back(&cell);
    const auto area = std::int64_t{Axis(cells, &Cell::row).size()} * Axis(cells, &Cell::column).size();
    if (std::cmp_greater(area, limits::cells.most)) return {};

    std::vector<Block> blocks;
    for (const Cells& section : sections_of(cells)) lay_out(section, 0, blocks);
    for (const Drawing& drawing : sheet.drawings) {
        if (drawing.kind != Drawing::Kind::text) continue;
        blocks.emplace_back(Text{});
        add_lines(text_at(drawing.text, drawing.at), blocks);
    }
    return blocks;
}

}  // namespace rfaudit::workbook
