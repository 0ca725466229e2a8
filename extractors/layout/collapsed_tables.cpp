#include "extractors/layout/collapsed_tables.hpp"

#include <algorithm>
#include <iterator>
#include <span>

#include "extractors/layout/aligned/line.hpp"
#include "extractors/layout/cell_text.hpp"
#include "extractors/limits.hpp"

namespace rfaudit {
namespace {

using Blocks = std::span<Block>;

constexpr std::size_t most_label_lines = 3;
constexpr std::size_t most_label_words = 12;
constexpr std::ptrdiff_t least_rows = 3;

std::string_view word_at(const Text& line, std::size_t at) {
    return std::string_view(line.chars).substr(line.spans[at].begin, line.spans[at].end - line.spans[at].begin);
}

// How many figures end the line. In "13 ± 1" or "= 2 0.5", the words are no cells.
std::size_t closing_figures(const Text& line) {
    std::size_t first = line.spans.size();
    while (first > 0 && is_figure(word_at(line, first - 1)) && !aligned::is_aside(word_at(line, first - 1))) --first;
    const bool is_operand = first > 0 && (word_at(line, first - 1).ends_with('=') || word_at(line, first - 1) == "±");
    return is_operand || first > most_label_words ? 0 : line.spans.size() - first;
}

bool names_unit(const Text& label) {
    for (std::size_t at = 0; at < label.spans.size(); ++at) {
        const std::string_view word = word_at(label, at);
        const std::size_t bracket = word.find_first_of("([");
        if (bracket != std::string_view::npos && aligned::is_unit(word.substr(bracket))) return true;
    }
    return false;
}

bool may_be_label(const Block& block) {
    const auto* line = std::get_if<Text>(&block);
    return line != nullptr && line->spans.size() <= most_label_words && !line->chars.ends_with('.');
}

// The blocks [begin, end) are a row: the lines of its label, if that is wrapped, then the one with its figures.
struct Row {
    std::size_t begin = 0;
    std::size_t end = 0;
    bool is_shared = false;  // one figure stands for all columns
};

std::vector<Row> rows_from(Blocks blocks, std::size_t first, std::size_t figures) {
    std::vector<Row> rows{{first, first + 1}};
    for (std::size_t at = first + 1; at < blocks.size() && at - rows.back().end <= most_label_lines; ++at) {
        const auto* line = std::get_if<Text>(&blocks[at]);
        const std::size_t count = line == nullptr ? 0 : closing_figures(*line);
        // A label may itself end in a figure, as "Antenna 1" does.
        if (count == figures || (count == figures + 1 && count < line->spans.size())) {
            rows.push_back({rows.back().end, at + 1});
        } else if (count == 1 && names_unit(*line)) {
            rows.push_back({rows.back().end, at + 1, true});
        } else if (count > 1 || !may_be_label(blocks[at])) {
            break;
        }
    }
    return rows;
}

// A first row that is all figures has its label above it, from the line that names the unit or the one before that.
std::size_t start_of_label(Blocks blocks, std::size_t earliest, std::size_t row) {
    for (std::size_t at = row; at > earliest && row - at < most_label_lines && may_be_label(blocks[at - 1]); --at) {
        const Text& line = std::get<Text>(blocks[at - 1]);
        if (!names_unit(line)) continue;
        const bool is_wrapped = !is_upper(line.chars.front()) && at - 1 > earliest && may_be_label(blocks[at - 2]);
        return at - (is_wrapped ? 2 : 1);
    }
    return row;
}

void add_row(Table& table, Blocks lines, bool is_shared) {
    Cell label{.row = table.rows};
    for (const Block& block : lines) {
        if (!std::get<Text>(block).chars.empty()) table.lines.push_back(std::get<Text>(block));
    }
    for (const Block& block : lines.first(lines.size() - 1)) append(label.text, "\n", std::get<Text>(block));
    const Text& line = table.lines.back();
    const auto figures = std::span(line.spans).last(is_shared ? 1 : static_cast<std::size_t>(table.columns) - 1);
    if (figures.size() < line.spans.size())
        append(label.text, "\n", line, 0, line.spans[line.spans.size() - figures.size() - 1].end);
    table.cells.push_back(std::move(label));
    int column = 0;
    for (const Span& figure : figures) {
        append(table.cells.emplace_back(Cell{.row = table.rows, .column = ++column}).text, "", line, figure.begin,
               figure.end);
    }
    if (is_shared) table.cells.back().columns = table.columns - 1;
    limits::enforce(limits::cells, table.cells.size());
    ++table.rows;
}

// Rows that are channels, under a header of their own, have no units in their labels.
bool has_quantities_in_rows(const Table& table) {
    const auto named =
        std::ranges::count_if(table.cells, [](const Cell& cell) { return cell.column == 0 && names_unit(cell.text); });
    return named * 2 > table.rows;
}

}  // namespace

void restore_collapsed_tables(std::vector<Block>& blocks) {
    std::vector<Block> result;
    std::size_t kept = 0;
    for (std::size_t at = 0; at < blocks.size(); ++at) {
        const auto* line = std::get_if<Text>(&blocks[at]);
        const std::size_t figures = line == nullptr ? 0 : closing_figures(*line);
        if (figures < 2) continue;
        std::vector<Row> rows = rows_from(blocks, at, figures);
        if (std::ranges::count(rows, false, &Row::is_shared) < least_rows) {
            at = rows.back().end - 1;
            continue;
        }
        if (figures == line->spans.size()) rows.front().begin = start_of_label(blocks, kept, at);
        Table table{.columns = static_cast<int>(figures) + 1};
        for (const Row& row : rows)
            add_row(table, Blocks(blocks).subspan(row.begin, row.end - row.begin), row.is_shared);
        at = rows.back().end - 1;
        if (!has_quantities_in_rows(table)) continue;
        std::ranges::move(Blocks(blocks).subspan(kept, rows.front().begin - kept), std::back_inserter(result));
        result.emplace_back(std::move(table));
        kept = at + 1;
    }
    if (kept == 0) return;
    std::ranges::move(Blocks(blocks).subspan(kept), std::back_inserter(result));
    blocks = std::move(result);
}

}  // namespace rfaudit
