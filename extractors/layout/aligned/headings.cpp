#include "extractors/layout/aligned/headings.hpp"

#include <cmath>

#include "extractors/layout/cell_text.hpp"

namespace rfaudit::aligned {

namespace {

// Symbols in brackets, as in "Power density (S)", are too short to count.
std::size_t units_in(const Line& line, Phrase words) {
    std::size_t count = 0;
    for (std::size_t at = words.first; at < words.last; ++at) {
        const std::string_view word = line.word(at);
        const bool is_symbol = word.size() == 3 && is_upper(word[1]) && word[1] != 'W';
        if ((word.starts_with('(') || word.starts_with('[')) && !is_symbol && is_unit(word)) ++count;
    }
    return count;
}

}  // namespace

bool opens_heading(std::string_view word) {
    return !is_lower(word.front()) || is_unit(word);
}

Headings::Headings(const Draft& draft, const Line& line, Lines near)
    : columns_(draft.columns), line_(line), known_(columns_.size()), guides_(columns_) {
    for (const PlacedLine& placed : draft.header) {
        if (placed.line == &line) {
            is_review_ = true;
        } else {
            learn(placed);
        }
    }
    for (const Line& other : near) learn_if_complete(other);
    find_guides();
}

void Headings::learn(const PlacedLine& placed) {
    for (const Piece& piece : placed.pieces) {
        const std::string_view chars = placed.line->chars(piece.words);
        const bool is_name = !is_unit(chars);
        if (piece.columns == 1) known_[piece.column].words.push_back(placed.line->extent(piece.words));
        for (Known& known : std::span(known_).subspan(piece.column, piece.columns)) {
            known.is_named = known.is_named || is_name;
            known.has_unit = known.has_unit || (piece.columns == 1 && units_in(*placed.line, piece.words) > 0);
            if (placed.line < &line_) {
                known.is_named_over = known.is_named_over || piece.columns == 1;
            } else if (known.under.empty()) {
                known.under = chars;
                known.is_group_under = piece.columns > 1;
            }
        }
    }
}

// A line with a phrase for every column shows where headings stand, even if they are not over their figures.
void Headings::learn_if_complete(const Line& line) {
    if (line.phrases.size() != columns_.size() || is_statement(line)) return;
    std::size_t astray = 0;
    std::size_t shifted = 0;
    for (std::size_t at = 0; at < columns_.size(); ++at) {
        const Extent x = line.extent(line.phrases[at]);
        if (at > 0 && x.right < columns_[at - 1].usual.left) ++astray;
        if (at + 1 < columns_.size() && x.left > columns_[at + 1].usual.right) ++astray;
        const auto is_over = [&](std::size_t other) {
            return other < columns_.size() && misalignment(x, columns_[other].usual) < 2;
        };
        if (is_over(at - 1) || is_over(at + 1)) ++shifted;
    }
    if (shifted * 2 > columns_.size()) return;
    // Cells typed a fixed gap apart drift from their headings for good; otherwise, a column may be missing.
    const auto is_spread = [](const Token& word, const Token& next) { return next.x.left - word.x.right > 4.5F; };
    if (astray > 0 && std::ranges::adjacent_find(line.words, is_spread) != line.words.end()) return;
    for (std::size_t at = 0; at < columns_.size(); ++at) known_[at].words.push_back(line.extent(line.phrases[at]));
}

void Headings::find_guides() {
    for (std::size_t at = 0; at < columns_.size(); ++at) {
        Column guide;
        for (const Extent x : known_[at].words) guide.add(x, false);
        if (guide.cells > 0) guides_[at] = guide;
    }
}

// A column that no other line names is likely to be named by this one, and all the more on a second look.
float Headings::empty_cost(std::size_t column) const {
    if (known_[column].is_named || columns_[column].cells == 0) return 0;
    return is_review_ ? 3.0F : 1.0F;
}

Placement Headings::place(bool may_open) const {
    const auto piece_cost = [&](const Piece& piece) {
        const bool opens_inside = piece.columns == 0 && piece.column > 0 && piece.column < columns_.size();
        return opens_inside && !may_open ? impossible : cost(piece);
    };
    return aligned::place(line_, guides_,
                          {.piece = piece_cost,
                           .split_before = [&](std::size_t word) { return split_cost(word); },
                           .empty_column = [&](std::size_t column) { return empty_cost(column); }});
}

float Headings::split_cost(std::size_t word) const {
    const std::string_view before = line_.word(word - 1);
    const std::string_view next = line_.word(word);
    if (before.ends_with(')') || before.ends_with(']')) return 0;
    const auto phrase = std::ranges::find_if(line_.phrases, [&](Phrase each) { return word < each.last; });
    if (next == line_.word(phrase->first)) return -2;
    if (starts_afresh(before, next)) return -0.5F;
    if (opens_heading(next) && !is_unit(next)) return is_ascii_digit(next.front()) ? 2.2F : 1.2F;
    // A phrase that starts in lower case is made of the second lines of headings.
    if (is_lower(line_.word(phrase->first).front())) return 1.2F;
    return is_unit(next) ? 2.5F : 3.5F;
}

float Headings::cost(const Piece& piece) const {
    const Extent x = line_.extent(piece.words);
    const std::size_t next = piece.column + piece.columns;
    const float room_left = piece.column == 0 ? impossible : x.left - guides_[piece.column - 1].reach.right;
    const float room_right = next == guides_.size() ? impossible : guides_[next].reach.left - x.right;
    if (piece.columns == 0) {
        if (is_review_) return impossible;
        const bool is_outer = piece.column == 0 || next == guides_.size();
        return std::min(room_left, room_right) <= 0 ? 18.0F : is_outer ? 7.0F : 10.0F;
    }
    const auto trespass = [](float room) { return std::clamp(-room - 1, 0.0F, 3.0F); };
    const float crowding = intrusions(x, piece, guides_) + trespass(room_left) + trespass(room_right);
    // A column has one unit.
    const std::size_t units = units_in(line_, piece.words) + (known_[piece.column].has_unit ? 1 : 0);
    const float surplus = units > 1 ? 8.0F * static_cast<float>(units - 1) : 0;
    if (piece.columns > 1) return group_cost(x, piece) + crowding + surplus;
    const Known& known = known_[piece.column];
    const Column& column = columns_[piece.column];
    float error = misalignment(x, column.usual) + (known.words.empty() ? 0.0F : 0.5F);
    error = std::min(error, std::max(x.gap_to(column.reach), 0.0F) * 0.5F + error * 0.4F + 1.7F);
    for (const Extent words : known.words) error = std::min(error, misalignment(x, words) + 0.15F);
    const bool is_nameless = is_review_ && !known.is_named && is_unit(line_.chars(piece.words));
    return error + crowding + surplus + (known.is_group_under ? 2.5F : 0.0F) + (is_nameless ? 1.0F : 0.0F);
}

float Headings::group_cost(Extent x, const Piece& piece) const {
    const std::size_t last = piece.column + piece.columns - 1;
    const float between = (guides_[piece.column].centre() + guides_[last].centre()) / 2;
    const Extent across = guides_[piece.column].reach.united(guides_[last].reach);
    float cost = 3.3F + 0.3F * std::min({std::abs(x.centre() - between), std::abs(x.centre() - across.centre()),
                                         std::abs(x.left - across.left) + 3});
    // "Power (dBm)" over "Peak" and "Average" lends both its unit.
    const bool lends_unit =
        units_in(line_, piece.words) == 1 && !known_[piece.column].has_unit && !known_[last].has_unit;
    if (lends_unit && known_[piece.column].is_named && known_[last].is_named) cost -= 1.5F;
    std::size_t reached = 0;
    for (std::size_t column = piece.column; column <= last; ++column) {
        const Known& known = known_[column];
        // Under a group, each column has a heading, and that is neither the end of a wrapped one nor goes on above.
        if (known.under.empty() || !(known.is_group_under || opens_heading(known.under))) cost += 3;
        if (known.is_named_over) cost += 3;
        if (column > piece.column && !is_review_) cost += empty_cost(column) / 2;
        if (is_unit(known.under) && is_unit(under(last)) && unit_kind(known.under) != unit_kind(under(last))) cost += 3;
        if (x.gap_to(guides_[column].reach.united(columns_[column].usual)) < 0) ++reached;
    }
    const std::size_t unreached = piece.columns - std::max<std::size_t>(reached, 2);
    return cost + 1.8F * static_cast<float>(piece.columns - 2) + 3 * static_cast<float>(unreached);
}

}  // namespace rfaudit::aligned
