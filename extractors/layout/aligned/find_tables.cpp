#include "extractors/layout/aligned/find_tables.hpp"

#include <iterator>

#include "extractors/layout/aligned/draft.hpp"
#include "extractors/layout/aligned/wrapped_figures.hpp"
#include "extractors/layout/cell_text.hpp"

namespace rfaudit::aligned {
namespace {

struct Found {
    const Line* first = nullptr;
    const Line* last = nullptr;
    Table table;
};

std::size_t headed_columns(const Draft& draft) {
    std::size_t count = 0;
    for (std::size_t column = 0; column < draft.columns.size(); ++column) {
        const auto heads = [&](const PlacedLine& placed) { return placed.in(column) != nullptr; };
        if (std::ranges::any_of(draft.header, heads)) ++count;
    }
    return count;
}

// Two columns are mostly keys and values, and the lines over them more of the same. A table of two has a short header
// that ends in a unit, which its figures then lack.
bool has_unit_heading(const Draft& draft) {
    const auto has_in_last_column = [&](const PlacedLine& placed, auto is_such) {
        const Piece* piece = placed.in(draft.columns.size() - 1);
        return piece != nullptr && is_such(placed.line->word(piece->words.last - 1));
    };
    const auto is_bare = [](std::string_view word) { return is_ascii_digit(word.back()); };
    const auto ends_in_unit = [](std::string_view word) {
        return is_unit(word.substr(std::min(word.find('('), word.size() - 1))) || is_unit(word);
    };
    return draft.header.size() <= 4 && has_in_last_column(draft.header.back(), ends_in_unit) &&
           has_in_last_column(draft.body.back(), is_bare);
}

bool has_units(const Draft& draft) {
    return std::ranges::any_of(draft.header, [](const PlacedLine& placed) {
        return std::ranges::any_of(placed.pieces, [&](const Piece& piece) {
            return piece.column > 0 && is_unit(placed.line->word(piece.words.last - 1));
        });
    });
}

// Rows with single spaces have lost their layout, and what lies over a figure there does so by chance.
bool is_aligned(const Draft& draft) {
    std::size_t gaps = 0;
    for (const auto* part : {&draft.header, &draft.body}) {
        for (const PlacedLine& placed : *part) gaps += placed.line->gaps;
    }
    return gaps > 0;
}

// A spreadsheet of labels and values, set down here and there, has more words than figures and more gaps than either.
bool is_scattered(const Draft& draft) {
    std::size_t cells = 0;
    std::size_t figures = 0;
    for (const Column& column : draft.columns) {
        cells += column.cells;
        figures += column.figures;
    }
    return figures * 3 < cells * 2 && cells * 3 < draft.body.size() * draft.columns.size() * 2;
}

// With one figure a row, it takes a full header to tell a table from a list of keys and values.
bool is_convincing(const Draft& draft, const Line& seed) {
    // A telephone number is several figures too.
    const bool is_crowded = seed.gaps * 2 + 1 < seed.figures;
    if (is_crowded && decimals_in(seed) == 0) return false;
    if (draft.columns.size() < 2 || !is_aligned(draft)) return false;
    const auto rows = std::ranges::count(draft.body, Role::row, &PlacedLine::role);
    const std::size_t headed = headed_columns(draft);
    const auto unused = static_cast<std::size_t>(std::ranges::count(draft.columns, 0U, &Column::cells));
    if (unused > 2 && unused * 3 > draft.columns.size()) return false;
    if (seed.figures < 2) {
        if (headed < draft.columns.size() || draft.header.size() > 5) return false;
        return headed == 2 ? has_unit_heading(draft) : has_units(draft) || (rows > 1 && draft.header.size() <= 2);
    }
    if (headed < draft.columns.size() - 1 && is_scattered(draft)) return false;
    if (headed * 2 > draft.columns.size()) return true;
    return (seed.gaps > 1 || decimals_in(seed) > 2) && (seed.figures >= 3 || (rows > 1 && draft.columns.size() > 2));
}

// Gives the rows that were tried, so that a long list which is no table is not tried again from each of its lines.
Lines try_table(Lines lines, std::size_t seed, std::vector<Found>& found) {
    const Lines rows = find_rows(lines, seed);
    if (rows.empty()) return rows;
    const auto lines_above = [&](const Line* line) { return Lines(lines.data(), line); };
    Draft draft = lay_body(lines_above(rows.data()), rows, {rows.end(), lines.end()});
    if (draft.body.empty()) return rows;
    split_crowded_columns(draft, lines_above(draft.body.front().line));
    lay_header(draft, lines_above(draft.body.front().line));
    // With no header over it, a title is the table's caption.
    if (draft.header.empty() && draft.body.front().role == Role::band) draft.body.erase(draft.body.begin());
    if (!is_convincing(draft, lines[seed])) return rows;
    found.push_back(
        {(draft.header.empty() ? draft.body : draft.header).front().line, draft.body.back().line, table_of(draft)});
    return rows;
}

// From the top down, each table on the lines that the one before has left.
std::vector<Found> find_from_rows_of(std::size_t least_figures, Lines lines) {
    std::vector<Found> found;
    for (std::size_t seed = 0; seed < lines.size(); ++seed) {
        if (lines[seed].figures < least_figures || lines[seed].phrases.size() < 2 || lines[seed].is_bare_exponents())
            continue;
        const std::size_t before = found.size();
        const Lines rows = try_table(lines, seed, found);
        if (found.size() > before) {
            lines = Lines(found.back().last + 1, lines.data() + lines.size());
            seed = static_cast<std::size_t>(-1);
        } else if (rows.size() > 8) {
            seed = static_cast<std::size_t>(&rows.back() - lines.data());
        }
    }
    return found;
}

// Rows of several figures are the surer sign, and so have the first claim on the lines around them.
std::vector<Found> find_all(Lines lines) {
    std::vector<Found> all;
    const Line* from = lines.data();
    const auto search_up_to = [&](const Line* end) {
        std::ranges::move(find_from_rows_of(1, Lines(from, end)), std::back_inserter(all));
    };
    for (Found& found : find_from_rows_of(2, lines)) {
        search_up_to(found.first);
        from = found.last + 1;
        all.push_back(std::move(found));
    }
    search_up_to(lines.data() + lines.size());
    return all;
}

bool has_wide_gap(const Block& block) {
    return std::get<Text>(block).chars.find("  ") != std::string::npos;
}

void add_run(std::span<Block> run, std::vector<Block>& blocks) {
    std::size_t next = 0;
    std::vector<Block> unwrapped;
    if (std::ranges::any_of(run, has_wide_gap)) {
        std::vector<Line> lines = lines_of(run);
        unwrapped = with_figures_unwrapped(run, lines);
        if (!unwrapped.empty()) {
            run = unwrapped;
            lines = lines_of(run);
        }
        for (Found& found : find_all(lines)) {
            std::ranges::move(run.subspan(next, found.first->block - next), std::back_inserter(blocks));
            blocks.emplace_back(std::move(found.table));
            next = found.last->block + 1;
        }
    }
    std::ranges::move(run.subspan(next), std::back_inserter(blocks));
}

}  // namespace

void find_tables(std::vector<Block>& blocks) {
    std::vector<Block> result;
    result.reserve(blocks.size());
    for (auto run = blocks.begin(); run != blocks.end();) {
        auto end =
            std::find_if(run, blocks.end(), [](const Block& block) { return std::holds_alternative<Table>(block); });
        add_run({run, end}, result);
        if (end != blocks.end()) result.push_back(std::move(*end++));
        run = end;
    }
    blocks = std::move(result);
}

}  // namespace rfaudit::aligned
