#include "extractors/layout/aligned/placement.hpp"

#include <cmath>
#include <optional>

#include "extractors/layout/cell_text.hpp"

namespace rfaudit::aligned {
namespace {

constexpr std::size_t most_words = 200;
constexpr std::size_t most_words_to_split = 24;

// Dynamic programming over (words placed, columns passed).
class Placer {
  public:
    Placer(const Line& line, const Columns& columns, const Costs& costs)
        : line_(line), columns_(columns), costs_(costs), steps_((line.words.size() + 1) * (columns.size() + 1)) {}

    Placement run() {
        step(0, 0).cost = 0;
        for (const Phrase phrase : line_.phrases) {
            const bool splits = phrase.last - phrase.first <= most_words_to_split && is_crowded(phrase);
            for (std::size_t first = phrase.first; first < (splits ? phrase.last : phrase.first + 1); ++first) {
                pass_columns(first);
                const float toll = first == phrase.first ? 0 : costs_.split_before(first);
                for (std::size_t last = splits ? first + 1 : phrase.last; last <= phrase.last; ++last) {
                    try_words({first, last}, toll);
                }
            }
        }
        pass_columns(line_.words.size());
        return trace_back();
    }

  private:
    struct Step {
        float cost = impossible;
        std::optional<Piece> piece;  // none where a column was passed
    };

    Step& step(std::size_t word, std::size_t column) { return steps_[word * (columns_.size() + 1) + column]; }

    [[nodiscard]] bool is_crowded(Phrase phrase) const {
        const Extent x = line_.extent(phrase);
        return std::ranges::count_if(columns_, [&](const Column& column) { return x.gap_to(column.reach) < 4; }) > 1;
    }

    void pass_columns(std::size_t word) {
        for (std::size_t column = 0; column < columns_.size(); ++column) {
            const float cost = step(word, column).cost + costs_.empty_column(column);
            if (cost < step(word, column + 1).cost) step(word, column + 1) = {cost, std::nullopt};
        }
    }

    void offer(const Piece& piece, float toll) {
        const float cost = step(piece.words.first, piece.column).cost + toll + costs_.piece(piece);
        Step& next = step(piece.words.last, piece.column + piece.columns);
        if (cost < next.cost) next = {cost, piece};
    }

    void try_words(Phrase words, float toll) {
        const Extent x = line_.extent(words);
        const std::size_t count = columns_.size();
        for (std::size_t column = 0; column <= count; ++column) {
            if (step(words.first, column).cost >= impossible) continue;
            const bool after_previous = column == 0 || columns_[column - 1].centre() < x.right;
            if (after_previous && (column == count || x.left < columns_[column].centre()))
                offer({words, column, 0}, toll);
            if (column == count) break;
            if (x.gap_to(columns_[column].reach) < 40) offer({words, column, 1}, toll);
            // A span ends no further out than the first column on each side that the words do not reach.
            if (column + 1 == count || columns_[column + 1].centre() < x.left - 1) continue;
            for (std::size_t last = column + 1; last < count && columns_[last - 1].centre() < x.right + 1; ++last) {
                offer({words, column, last - column + 1}, toll);
            }
        }
    }

    Placement trace_back() {
        std::size_t word = line_.words.size();
        std::size_t column = columns_.size();
        Placement placement{.cost = step(word, column).cost};
        if (placement.cost >= impossible) return {};
        while (word > 0) {
            const auto& piece = step(word, column).piece;
            if (piece) placement.pieces.push_back(*piece);
            word = piece ? piece->words.first : word;
            column = piece ? piece->column : column - 1;
        }
        std::ranges::reverse(placement.pieces);
        // Empty columns help to choose among placements, but are no fault of the words.
        for (std::size_t at = 0; at < columns_.size(); ++at) {
            const auto fills = [&](const Piece& piece) {
                return piece.column <= at && at < piece.column + piece.columns;
            };
            if (std::ranges::none_of(placement.pieces, fills)) placement.cost -= costs_.empty_column(at);
        }
        return placement;
    }

    const Line& line_;
    const Columns& columns_;
    const Costs& costs_;
    std::vector<Step> steps_;
};

// Most rows have one phrase squarely in each column, and need no search.
std::optional<Placement> place_plainly(const Line& line, const Columns& columns) {
    if (line.phrases.size() != columns.size()) return std::nullopt;
    Placement placement{.cost = 0};
    for (std::size_t at = 0; at < columns.size(); ++at) {
        const Extent x = line.extent(line.phrases[at]);
        const float error = misalignment(x, columns[at].usual);
        if (error > 2) return std::nullopt;
        placement.pieces.push_back({line.phrases[at], at});
        placement.cost += error;
    }
    return placement;
}

float cell_cost(const Line& line, const Piece& piece, const Columns& columns) {
    const Extent x = line.extent(piece.words);
    const bool is_full = line.phrases.size() == columns.size();
    if (piece.columns == 0) {
        const bool is_free = std::ranges::all_of(columns, [&](const Column& each) { return x.gap_to(each.reach) > 0; });
        if (!is_free) return 13;
        // As many cells as columns are likely to be those columns, drifted; but words drift less than short figures do.
        return !is_full ? 4 : is_figure(line.chars(piece.words)) ? 13 : 5;
    }
    const Column& column = columns[piece.column];
    const float crowding = 6 * intrusions(x, piece, columns);
    if (piece.columns > 1) {
        const Column& last = columns[piece.column + piece.columns - 1];
        return x.gap_to(column.usual) < 0 && x.gap_to(last.usual) < 0 ? 6 + crowding : impossible;
    }
    const float error = misalignment(x, column.usual);
    const bool is_stranger = column.cells > 0 && column.holds_figures() != is_figure(line.chars(piece.words));
    return std::min(error, std::max(x.gap_to(column.reach), 0.0F) * 0.8F + error * 0.25F + 1) + crowding +
           (is_stranger ? 1.0F : 0.0F);
}

}  // namespace

void Column::add(Extent x, bool figure) {
    const auto count = static_cast<float>(++cells);
    usual = {usual.left + (x.left - usual.left) / count, usual.right + (x.right - usual.right) / count};
    reach = cells == 1 ? x : reach.united(x);
    if (figure) ++figures;
}

std::size_t Placement::new_columns() const {
    return static_cast<std::size_t>(std::ranges::count(pieces, 0U, &Piece::columns));
}

Placement place(const Line& line, const Columns& columns, const Costs& costs) {
    if (line.words.size() > most_words || columns.size() > most_columns) return {};
    return Placer(line, columns, costs).run();
}

float misalignment(Extent one, Extent other) {
    return std::min({std::abs(one.centre() - other.centre()), std::abs(one.left - other.left) + 0.5F,
                     std::abs(one.right - other.right) + 0.5F});
}

float intrusions(Extent x, const Piece& piece, const Columns& columns) {
    float count = 0;
    for (std::size_t at = piece.column; at > 0 && x.covers(columns[at - 1].centre()); --at) ++count;
    for (std::size_t at = piece.column + piece.columns; at < columns.size() && x.covers(columns[at].centre()); ++at)
        ++count;
    return count;
}

std::vector<std::size_t> open_columns(const Line& line, std::vector<Piece>& pieces, Columns& columns) {
    std::vector<std::size_t> opened;
    for (Piece& piece : pieces) {
        piece.column += opened.size();
        if (piece.columns > 0) continue;
        const Extent x = line.extent(piece.words);
        columns.insert(columns.begin() + static_cast<std::ptrdiff_t>(piece.column), Column{x, x});
        opened.push_back(piece.column);
        piece.columns = 1;
    }
    return opened;
}

void make_room(Piece& piece, const std::vector<std::size_t>& opened) {
    for (const std::size_t column : opened) {
        if (column <= piece.column) {
            ++piece.column;
        } else if (column < piece.column + piece.columns) {
            ++piece.columns;
        }
    }
}

Placement place_row(const Line& line, const Columns& columns) {
    if (auto plain = place_plainly(line, columns)) return std::move(*plain);
    const auto split_before = [&](std::size_t word) {
        if (is_figure(line.word(word))) return line.word(word).find('.') == std::string_view::npos ? 1.0F : -1.0F;
        return is_figure(line.word(word - 1)) ? 1.0F : 2.5F;
    };
    const bool is_nearly_full = line.phrases.size() <= columns.size() && line.phrases.size() * 4 >= columns.size() * 3;
    return place(line, columns,
                 {.piece = [&](const Piece& piece) { return cell_cost(line, piece, columns); },
                  .split_before = split_before,
                  .empty_column = [&](std::size_t) { return is_nearly_full ? 2.0F : 0.0F; }});
}

std::vector<std::size_t> add_row(const Line& line, std::vector<Piece>& pieces, Columns& columns) {
    std::vector<std::size_t> opened = open_columns(line, pieces, columns);
    for (const Piece& piece : pieces) {
        if (piece.columns == 1) columns[piece.column].add(line.extent(piece.words), is_figure(line.chars(piece.words)));
    }
    return opened;
}

}  // namespace rfaudit::aligned
