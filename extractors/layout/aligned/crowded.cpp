// Two columns that are one space apart in every row look like one, as in "1.0 Pass". Only the header can tell them
// from a cell such as "GSM 850".
#include <cmath>

#include "extractors/layout/aligned/draft.hpp"
#include "extractors/layout/cell_text.hpp"

namespace rfaudit::aligned {
namespace {

// The word at which a cell would part: after a leading figure, or before a closing one.
std::optional<std::size_t> seam_of(const Line& line, Phrase cell, bool figure_first) {
    if (is_figure(line.chars(cell))) return std::nullopt;
    for (std::size_t step = 1; step < cell.last - cell.first; ++step) {
        const std::size_t at = figure_first ? cell.last - step : cell.first + step;
        const std::string_view figure = line.chars(figure_first ? Phrase{cell.first, at} : Phrase{at, cell.last});
        if (is_figure(figure) && !is_aside(figure) && (!figure_first || is_upper(line.word(at).front()))) return at;
    }
    return std::nullopt;
}

bool is_headed_apart(const Line& line, Extent left, Extent right, bool needs_gap) {
    for (std::size_t at = 1; at < line.words.size(); ++at) {
        const Token& before = line.words[at - 1];
        const Token& word = line.words[at];
        const char initial = line.word(at).front();
        const bool is_parted = word.after_gap || (!needs_gap && (is_upper(initial) || initial == '('));
        if (!is_parted || before.x.gap_to(left) > 1 || word.x.gap_to(right) > 1) continue;
        if (before.x.centre() < right.left && word.x.centre() > left.right) return true;
    }
    return false;
}

bool split_column(Draft& draft, std::size_t column, Lines above, bool figure_first) {
    Column left;
    Column right;
    bool has_decimals = false;
    for (const PlacedLine& placed : draft.body) {
        const Piece* piece = placed.in(column);
        if (piece == nullptr || piece->columns != 1 || placed.role != Role::row) continue;
        const Line& line = *placed.line;
        const auto seam = seam_of(line, piece->words, figure_first);
        if (!seam && !is_figure(line.chars(piece->words))) return false;
        if (!seam) {
            (figure_first ? left : right).add(line.extent(piece->words), true);
            continue;
        }
        left.add(line.extent({piece->words.first, *seam}), figure_first);
        right.add(line.extent({*seam, piece->words.last}), !figure_first);
        has_decimals = has_decimals || line.word(figure_first ? *seam - 1 : *seam).find('.') != std::string_view::npos;
    }
    const bool needs_gap = figure_first ? column == 0 : !has_decimals;
    const auto shows_two = [&](const Line& line) { return is_headed_apart(line, left.reach, right.reach, needs_gap); };
    if (left.cells == 0 || right.cells == 0 || left.reach.gap_to(right.reach) < -3 ||
        std::ranges::none_of(above, shows_two))
        return false;
    draft.columns[column] = left;
    draft.columns.insert(draft.columns.begin() + static_cast<std::ptrdiff_t>(column) + 1, right);
    draft.make_room({column + 1});
    for (PlacedLine& placed : draft.body) {
        const auto piece = std::ranges::find(placed.pieces, column, &Piece::column);
        if (piece == placed.pieces.end() || piece->columns != 1 || placed.role != Role::row) continue;
        const Phrase words = piece->words;
        const auto seam = seam_of(*placed.line, words, figure_first);
        if (!seam) {
            if (!figure_first) ++piece->column;
            continue;
        }
        piece->words.last = *seam;
        placed.pieces.insert(piece + 1, {{piece->words.last, words.last}, column + 1});
    }
    return true;
}

}  // namespace

void split_crowded_columns(Draft& draft, Lines above) {
    std::size_t count = 0;
    while (count < std::min<std::size_t>(above.size(), 4) && !is_prose(above[above.size() - 1 - count])) {
        if (above[above.size() - ++count].after_blank()) break;
    }
    for (std::size_t column = 0; column < draft.columns.size() && draft.columns.size() < most_columns; ++column) {
        if (!split_column(draft, column, above.last(count), true))
            split_column(draft, column, above.last(count), false);
    }
}

}  // namespace rfaudit::aligned
