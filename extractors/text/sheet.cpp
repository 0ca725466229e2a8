#include "extractors/text/sheet.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "extractors/layout/cell_text.hpp"
#include "extractors/limits.hpp"

namespace rfaudit {
namespace {

using Rows = std::span<Fields>;

bool is_filled(const Text& field) {
    return !field.chars.empty();
}

std::size_t filled(const Fields& row) {
    return static_cast<std::size_t>(std::ranges::count_if(row, is_filled));
}

std::size_t figures(const Fields& row) {
    return static_cast<std::size_t>(std::ranges::count_if(row, [](const Text& each) { return is_figure(each.chars); }));
}

std::size_t first_filled(const Fields& row) {
    return static_cast<std::size_t>(std::ranges::find_if(row, is_filled) - row.begin());
}

std::size_t width_of(const Fields& row) {
    return static_cast<std::size_t>(row.rend() - std::find_if(row.rbegin(), row.rend(), is_filled));
}

// Different words, and hardly a figure: "Yes, Yes, No" is no header.
bool is_header(const Fields& row) {
    std::set<std::string_view> words;
    for (const Text& field : row) {
        if (is_filled(field) && !is_placeholder(field.chars) && !is_figure(field.chars)) words.insert(field.chars);
    }
    return words.size() >= 2 && figures(row) * 4 < words.size() && words.size() * 3 > filled(row) * 2;
}

// What has been seen of the table that is being gathered.
struct Gathered {
    std::size_t width = 0;
    std::size_t margin = 0;
    std::size_t rows = 0;
    bool has_figures = false;

    void add(const Fields& row) {
        margin = rows++ == 0 ? first_filled(row) : std::min(margin, first_filled(row));
        width = std::max(width, width_of(row));
        has_figures = has_figures || figures(row) > 0;
    }

    [[nodiscard]] bool ends_before(const Fields& row, bool after_break) const {
        const bool is_list = width - margin <= 3;
        if (is_list && filled(row) > 3 && (after_break || (is_header(row) && has_figures))) return true;
        if (width - margin == 2 && filled(row) >= 3 && is_header(row) && rows > 1) return true;
        if (!after_break) return false;
        if (is_header(row)) return has_figures || width_of(row) != width;
        return width_of(row) > width + 1 || (!is_list && width_of(row) - margin <= 2);
    }
};

// How many rows, from the first, make one table. It ends on a row of several fields, or on a lone figure below one.
std::size_t table_length(Rows rows) {
    Gathered table;
    std::size_t length = 0;
    for (std::size_t at = 0; at < rows.size() && at - length <= 6; ++at) {
        const Fields& row = rows[at];
        const bool lone_figure = at == length && figures(row) == 1 && first_filled(row) > table.margin;
        if (filled(row) < 2 && !lone_figure && at > 0) continue;
        if (at > 0 && table.ends_before(row, at > length)) break;
        table.add(row);
        length = at + 1;
    }
    return length;
}

float unlikeness(const Fields& row, const Fields& model, std::size_t shift) {
    float sum = 0;
    for (std::size_t at = 0; at < width_of(row); ++at) {
        sum += rfaudit::unlikeness(row[at].chars, model[at + shift].chars);
    }
    return sum / static_cast<float>(width_of(row));
}

// Converters leave out the fields under a cell that spans rows, which moves the rest of such a row to the left.
void shift_short_rows(Rows rows) {
    const Fields* model = nullptr;
    for (Fields& row : rows) {
        if (figures(row) == 0 || filled(row) < 2) continue;
        if (model == nullptr || width_of(row) >= width_of(*model)) {
            if (model == nullptr || filled(row) >= filled(*model)) model = &row;
            continue;
        }
        if (!is_filled(row.front())) continue;
        std::size_t best = 0;
        for (std::size_t shift = 1; shift <= std::min<std::size_t>(width_of(*model) - width_of(row), 4); ++shift) {
            if (unlikeness(row, *model, shift) < unlikeness(row, *model, best)) best = shift;
        }
        const float misfit = unlikeness(row, *model, best);
        if (misfit < 0.2F && misfit + 0.15F < unlikeness(row, *model, 0)) row.insert(row.begin(), best, Text{});
    }
}

Table table_of(Rows rows) {
    shift_short_rows(rows);
    Gathered whole;
    for (const Fields& row : rows) {
        if (filled(row) > 0) whole.add(row);
    }
    limits::enforce(limits::cells, whole.rows * whole.width);
    Table table{.columns = static_cast<int>(whole.width - whole.margin)};
    for (Fields& row : rows) {
        if (filled(row) == 0) continue;
        table.lines.push_back(as_line(row));
        const bool is_band = filled(row) == 1 && first_filled(row) == whole.margin;
        for (std::size_t at = whole.margin; at < row.size(); ++at) {
            if (!is_filled(row[at])) continue;
            table.cells.push_back({.text = std::move(row[at]),
                                   .row = table.rows,
                                   .column = static_cast<int>(at - whole.margin),
                                   .columns = is_band ? table.columns : 1});
        }
        ++table.rows;
    }
    return table;
}

// A lone field further in than the row below it is a heading over some of its columns, not a title.
bool opens_table(Rows rows) {
    if (filled(rows[0]) != 1) return filled(rows[0]) > 1;
    return rows.size() > 1 && is_header(rows[1]) && first_filled(rows[0]) > first_filled(rows[1]);
}

}  // namespace

Text as_line(const Fields& row) {
    Text line;
    for (const Text& field : row) append(line, "  ", field);
    std::ranges::replace(line.chars, '\n', ' ');
    return line;
}

void add_sheet(std::vector<Fields> rows, std::vector<Block>& blocks) {
    for (Rows rest = rows; !rest.empty();) {
        const std::size_t length = opens_table(rest) ? table_length(rest) : 1;
        // A single row of several figures may be the end of a table from the page before.
        if (length > 1 || figures(rest[0]) >= 3) {
            blocks.emplace_back(table_of(rest.first(length)));
        } else {
            blocks.emplace_back(as_line(rest[0]));
        }
        rest = rest.subspan(length);
    }
}

}  // namespace rfaudit
