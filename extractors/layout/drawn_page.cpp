#include "extractors/layout/drawn_page.hpp"

#include <algorithm>
#include <optional>
#include <span>

#include "extractors/layout/ruled_grid.hpp"
#include "extractors/layout/ruled_rows.hpp"
#include "extractors/layout/word_fractions.hpp"
#include "extractors/layout/word_lines.hpp"
#include "extractors/layout/wrapped_numbers.hpp"

namespace rfaudit {
namespace {

// Counts the lines of the whole page, so that the cells of one row share a number.
class LineNumbers {
  public:
    explicit LineNumbers(const std::vector<Word>& words) {
        std::vector<std::pair<float, float>> baselines;
        for (const Word& word : words) {
            if (baselines.empty() || baselines.back().first != word.baseline)
                baselines.emplace_back(word.baseline, word.size);
        }
        std::ranges::sort(baselines);
        for (const auto& [baseline, size] : baselines) {
            if (starts_.empty() || baseline - starts_.back() > 0.7F * size) starts_.push_back(baseline);
        }
    }

    [[nodiscard]] int at(float baseline) const {
        return static_cast<int>(std::ranges::upper_bound(starts_, baseline) - starts_.begin());
    }

  private:
    std::vector<float> starts_;
};

struct PlacedTable {
    Box box;
    Table table;
};

std::vector<float> distinct_edges(std::span<const FilledCell> cells, float Box::*edge) {
    std::vector<float> edges;
    for (const FilledCell& cell : cells) edges.push_back(cell.box.*edge);
    std::ranges::sort(edges);
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    return edges;
}

int index_of(const std::vector<float>& edges, float edge) {
    return static_cast<int>(std::ranges::lower_bound(edges, edge) - edges.begin());
}

// Boxes in a single stack, or a chart's empty grid, are no table.
bool is_table(std::span<const FilledCell> cells) {
    std::optional<float> first_left;
    return std::ranges::any_of(cells, [&](const FilledCell& cell) {
        if (cell.words.empty()) return false;
        if (!first_left) first_left = cell.box.left;
        return cell.box.left != *first_left;
    });
}

class PageLayout {
  public:
    explicit PageLayout(const std::vector<Word>& words) : numbers_(words) {
        for (const Word& word : words) loose_.push_back(&word);
    }

    // Takes the words that stand in the grid's tables out of the page's running text.
    void fill(const RuledGrid& grid) {
        std::vector<FilledCell> cells;
        for (const Box& box : grid.cells()) cells.push_back({box});
        std::erase_if(loose_, [&](const Word* word) {
            const auto cell = grid.cell_at(middle_x(word->box), middle_y(word->box));
            if (cell) cells[*cell].words.push_back(word);
            return cell.has_value();
        });
        for (const PlacedTable& inner : tables_) {
            if (const auto cell = grid.cell_at(middle_x(inner.box), middle_y(inner.box)))
                cells[*cell].holds_table = true;
        }
        // A frame round the page may touch the tables in it; the prose between them parts them.
        auto first = cells.begin();
        for (auto cell = cells.begin(); cell != cells.end(); ++cell) {
            if (cell->box.width() < grid.bounds().width() || !holds_prose(*cell)) continue;
            add({first, cell});
            release({cell, cell + 1});
            first = cell + 1;
        }
        add({first, cells.end()});
    }

    std::vector<Block> blocks() && {
        std::ranges::stable_sort(tables_, {}, [](const PlacedTable& placed) { return placed.box.top; });
        const std::vector<WordLine> lines = running_lines();
        const float pitch = usual_pitch(lines);
        std::vector<Block> blocks;
        auto table = tables_.begin();
        const WordLine* previous = nullptr;
        for (const WordLine& line : lines) {
            for (; table != tables_.end() && table->box.top < line.baseline - 0.3F * line.size; ++table) {
                blocks.emplace_back(std::move(table->table));
                previous = nullptr;
            }
            const float step = previous == nullptr ? 0 : line.baseline - previous->baseline;
            if (step > 1.9F * line.size && step > 1.3F * pitch) blocks.emplace_back(Text{});
            Text text;
            append_line(text, line, numbers_.at(line.baseline));
            blocks.emplace_back(std::move(text));
            previous = &line;
        }
        for (; table != tables_.end(); ++table) blocks.emplace_back(std::move(table->table));
        return blocks;
    }

  private:
    static bool holds_prose(const FilledCell& cell) {
        constexpr float tallest_band = 48;  // three lines and their margins
        return cell.holds_table || cell.box.height() > tallest_band;
    }

    static float usual_pitch(const std::vector<WordLine>& lines) {
        std::vector<float> steps;
        for (std::size_t at = 1; at < lines.size(); ++at) steps.push_back(lines[at].baseline - lines[at - 1].baseline);
        std::ranges::sort(steps);
        return steps.size() < 3 ? 0 : steps[steps.size() / 3];
    }

    // Text up the margin would break into whichever line it stands beside, so it comes last.
    std::vector<WordLine> running_lines() {
        const auto sideways =
            std::stable_partition(loose_.begin(), loose_.end(), [](const Word* word) { return !word->sideways; });
        std::vector<WordLine> lines = lines_of({loose_.begin(), sideways});
        for (const Word* word : std::span(sideways, loose_.end()))
            lines.push_back({{word}, word->baseline, word->size});
        return lines;
    }

    void release(std::span<const FilledCell> cells) {
        for (const FilledCell& cell : cells) loose_.insert(loose_.end(), cell.words.begin(), cell.words.end());
    }

    void add(std::span<FilledCell> ruled_cells) {
        if (!is_table(ruled_cells)) return release(ruled_cells);
        join_wrapped_numbers(ruled_cells, joined_);
        std::vector<FilledCell> cells = with_unruled_rows_parted(ruled_cells);
        const auto lefts = distinct_edges(cells, &Box::left);
        const auto tops = distinct_edges(cells, &Box::top);
        PlacedTable placed{cells[0].box, {static_cast<int>(tops.size()), static_cast<int>(lefts.size())}};
        placed.table.cells.reserve(cells.size());
        for (FilledCell& filled : cells) {
            Cell cell{.row = index_of(tops, filled.box.top), .column = index_of(lefts, filled.box.left)};
            cell.rows = index_of(tops, filled.box.bottom) - cell.row;
            cell.columns = index_of(lefts, filled.box.right) - cell.column;
            for (const WordLine& line : lines_of(std::move(filled.words))) {
                append_line(cell.text, line, numbers_.at(line.baseline));
            }
            placed.box = placed.box.united(filled.box);
            placed.table.cells.push_back(std::move(cell));
        }
        tables_.push_back(std::move(placed));
    }

    LineNumbers numbers_;
    WordList loose_;
    std::deque<Word> joined_;
    std::vector<PlacedTable> tables_;
};

}  // namespace

std::vector<Block> lay_out(const DrawnPage& page) {
    if (page.words.empty()) return {};
    Ruled ruled = find_grids(page.rulings);
    std::vector<Word> words = page.words;
    flatten_fractions(words, std::move(ruled.bars));
    PageLayout layout(words);
    for (const RuledGrid& grid : ruled.grids) layout.fill(grid);
    return std::move(layout).blocks();
}

}  // namespace rfaudit
