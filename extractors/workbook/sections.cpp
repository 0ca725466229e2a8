#include "extractors/workbook/sections.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "extractors/layout/cell_text.hpp"

namespace rfaudit::workbook {
namespace {

using Row = std::span<const Cell* const>;

// What has been seen of the table that is being gathered.
class Shape {
  public:
    [[nodiscard]] bool empty() const { return columns_.empty(); }

    void add(Row row) {
        if (empty()) corner_ = row.front()->text.chars;
        for (const Cell* cell : row) {
            for (int column = 0; column < cell->columns; ++column) columns_.insert(cell->column + column);
            if (is_figure(cell->text.chars)) figure_columns_.insert(cell->column);
        }
    }

    // A row of figures that fills the same columns; or a single total under one of them.
    [[nodiscard]] bool goes_on_with(Row row) const {
        const auto is_inside = [&](const Cell* cell) { return columns_.contains(cell->column); };
        if (row.front()->text.chars == corner_ || !std::ranges::all_of(row, is_inside)) return false;
        std::size_t figures = 0;
        std::size_t in_line = 0;
        for (const Cell* cell : row) {
            if (!is_figure(cell->text.chars)) continue;
            ++figures;
            in_line += figure_columns_.count(cell->column);
        }
        if (figure_columns_.empty()) return figures >= 2 && row.size() * 3 >= columns_.size() * 2;  // under its header
        const bool is_total = figures == 1 && in_line == 1 && row.back()->column > *columns_.begin() + 2;
        return is_total || (figures >= 2 && in_line * 4 >= figures * 3 && figures * 3 >= figure_columns_.size() * 2);
    }

  private:
    std::string_view corner_;  // which a second table of the same kind repeats
    std::set<int> columns_;
    std::set<int> figure_columns_;
};

}  // namespace

std::vector<Cells> sections_of(const Cells& cells) {
    constexpr int most_titles = 1;
    std::vector<Cells> sections(1);
    Shape table;
    int reached = 0;  // the first row below the table
    Cells between;    // the lone cells since
    for (auto first = cells.begin(); first != cells.end();) {
        const Row row(first, std::ranges::upper_bound(first, cells.end(), (*first)->row, {}, &Cell::row));
        first += std::ssize(row);
        const int number = row.front()->row;
        const bool is_last_figure = number == reached && !table.empty() && is_figure(row.front()->text.chars);
        if (row.size() == 1 && number >= reached && !is_last_figure) {
            between.push_back(row.front());
            continue;
        }
        const bool is_after_break = number > reached && !table.empty();
        if (is_after_break && (std::ssize(between) > most_titles || !table.goes_on_with(row))) {
            sections.emplace_back();
            table = {};
        }
        sections.back().insert(sections.back().end(), between.begin(), between.end());
        between.clear();
        sections.back().insert(sections.back().end(), row.begin(), row.end());
        table.add(row);
        for (const Cell* cell : row) reached = std::max(reached, cell->row + cell->rows);
    }
    sections.back().insert(sections.back().end(), between.begin(), between.end());
    return sections;
}

}  // namespace rfaudit::workbook
