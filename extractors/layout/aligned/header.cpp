// Lays the lines over a table's body on its columns, from the bottom up, for as long as they look like headings.
#include <cmath>

#include "extractors/layout/aligned/draft.hpp"
#include "extractors/layout/cell_text.hpp"

namespace rfaudit::aligned {
namespace {

constexpr std::size_t most_header_lines = 16;

bool opens_heading(std::string_view word) {
    return !is_lower(word.front()) || is_unit(word);
}

// The words that are already known to head each column. They are wider than its figures, and so a better guide.
class Headings {
  public:
    Headings(const Draft& draft, Lines above)
        : columns_(draft.columns), words_(columns_.size()), lower_(columns_.size()) {
        for (const PlacedLine& placed : draft.header) {
            for (const Piece& piece : placed.pieces) {
                if (piece.columns == 1) words_[piece.column].push_back(placed.line->extent(piece.words));
                for (std::size_t column = piece.column; column < piece.column + piece.columns; ++column) {
                    if (lower_[column].empty()) lower_[column] = placed.line->chars(piece.words);
                }
            }
        }
        // A line with a phrase for every column shows where headings stand, even if they are not over their figures.
        for (const Line& line : above.last(std::min<std::size_t>(above.size(), 4))) {
            if (!is_complete(line)) continue;
            for (std::size_t at = 0; at < columns_.size(); ++at) words_[at].push_back(line.extent(line.phrases[at]));
        }
    }

    [[nodiscard]] Placement place(const Line& line) const {
        const auto split_before = [&](std::size_t word) {
            if (line.word(word - 1).ends_with(')') && !line.word(word).starts_with('(')) return 0.0F;
            const std::string_view next = line.word(word);
            // Headings in sentence case show where the next begins.
            const bool is_capitalised = next.size() > 1 && is_upper(next[0]) && is_lower(next[1]);
            if (is_capitalised && is_lower(line.word(word - 1).front())) return -0.5F;
            return opens_heading(next) ? 1.2F : 4.5F;
        };
        return aligned::place(line, columns_,
                              {.piece = [&](const Piece& piece) { return cost(line.extent(piece.words), piece); },
                               .split_before = split_before});
    }

    [[nodiscard]] bool is_headed(std::size_t column) const { return !lower_[column].empty(); }
    [[nodiscard]] std::string_view top_of(std::size_t column) const { return lower_[column]; }

  private:
    [[nodiscard]] bool is_complete(const Line& line) const {
        if (line.phrases.size() != columns_.size() || is_statement(line)) return false;
        std::size_t astray = 0;
        for (std::size_t at = 0; at < columns_.size(); ++at) {
            const Extent x = line.extent(line.phrases[at]);
            if (at > 0 && x.centre() < columns_[at - 1].centre()) ++astray;
            if (at + 1 < columns_.size() && x.centre() > columns_[at + 1].centre()) ++astray;
        }
        // Cells typed a fixed gap apart drift from their headings for good; a missing column shifts them as well.
        const auto is_spread = [](const Token& word, const Token& next) { return next.x.left - word.x.right > 4.5F; };
        return astray == 0 || std::ranges::adjacent_find(line.words, is_spread) == line.words.end();
    }

    [[nodiscard]] Extent reach(std::size_t column) const {
        Extent all = columns_[column].usual;
        for (const Extent x : words_[column]) all = all.united(x);
        return all;
    }

    [[nodiscard]] float cost(Extent x, const Piece& piece) const {
        if (piece.columns == 0) {
            const bool is_free = (piece.column == 0 || x.left > reach(piece.column - 1).right) &&
                                 (piece.column == columns_.size() || x.right < reach(piece.column).left);
            return is_free ? 7.0F : 16.0F;
        }
        const float crowding = 3 * intrusions(x, piece, columns_);
        if (piece.columns > 1) return group_cost(x, piece) + crowding;
        const Column& column = columns_[piece.column];
        float error = misalignment(x, column.usual);
        for (const Extent words : words_[piece.column]) {
            if (words.left == x.left && words.right == x.right) return std::min(error, 1.5F);
            error = std::min(error, misalignment(x, words) + 0.25F);
        }
        return std::min(error, std::max(x.gap_to(column.reach), 0.0F) + error * 0.5F + 1) + crowding;
    }

    [[nodiscard]] float group_cost(Extent x, const Piece& piece) const {
        const std::size_t last = piece.column + piece.columns - 1;
        const float between = (columns_[piece.column].centre() + columns_[last].centre()) / 2;
        const float across = reach(piece.column).united(reach(last)).centre();
        float cost = 2.2F + 0.7F * std::min(std::abs(x.centre() - between), std::abs(x.centre() - across));
        std::size_t reached = 0;
        for (std::size_t column = piece.column; column <= last; ++column) {
            // Under a group, each column has a heading, and that is not the end of a wrapped one.
            if (lower_[column].empty() || !opens_heading(lower_[column])) cost += 3;
            if (is_unit(lower_[column]) && is_unit(lower_[last]) &&
                unit_kind(lower_[column]) != unit_kind(lower_[last]))
                cost += 3;
            if (x.gap_to(reach(column)) < 0) ++reached;
        }
        const std::size_t unreached = piece.columns - std::max<std::size_t>(reached, 2);
        cost += 1.2F * static_cast<float>(piece.columns - 2) + 3 * static_cast<float>(unreached);
        return cost;
    }

    const Columns& columns_;
    std::vector<std::vector<Extent>> words_;
    std::vector<std::string_view> lower_;  // the top line of each heading so far
};

// A line of one phrase is mostly a caption, unless it stands squarely on headings.
bool is_lone_heading(const Draft& draft, const Headings& headings, const Line& line, const Placement& placement) {
    const Piece& piece = placement.pieces.front();
    if (line.text->chars.ends_with(':') || is_prose(line)) return false;
    if (placement.pieces.size() > 1) {
        const auto opens = [&](const Piece& each) { return opens_heading(line.word(each.words.first)); };
        const bool fills =
            placement.pieces.size() * 3 >= draft.columns.size() * 2 && (piece.column == 0 || draft.columns.size() > 5);
        const bool is_terse =
            piece.column > 0 && line.words.size() <= 2 * placement.pieces.size() && !is_aside(line.text->chars);
        const bool is_central = std::abs(line.extent(line.whole()).centre() - draft.extent().centre()) < 4;
        return (fills || (is_terse && !is_central)) && placement.mean_cost() <= 3 &&
               std::ranges::all_of(placement.pieces, opens);
    }
    if (line.words.size() > 9) return false;
    if (piece.columns == 0) return !draft.header.empty() && line.words.size() <= 3 && !line.after_blank();
    if (piece.columns > 1) {
        const bool is_over_units = is_unit(headings.top_of(piece.column)) && piece.columns == 2;
        return !draft.header.empty() && (piece.column > 0 || is_over_units) && placement.cost <= 7;
    }
    return placement.cost <= (piece.column == 0 && headings.is_headed(0) ? 2.5F : 5.5F);
}

bool is_heading(const Draft& draft, const Headings& headings, const Line& line, const Placement& placement) {
    if (placement.pieces.empty()) return false;
    const Line& below = *(draft.header.empty() ? draft.body : draft.header).front().line;
    std::size_t headed = 0;
    for (std::size_t column = 0; column < draft.columns.size(); ++column)
        headed += headings.is_headed(column) ? 1U : 0U;
    const bool is_full = placement.pieces.size() * 3 >= draft.columns.size() * 2 && placement.pieces.size() > 1;
    if (below.above > (draft.header.empty() ? 4.0F : 2.5F)) return false;
    if (below.after_blank() && !draft.header.empty() && !is_full) {
        const bool is_group =
            placement.pieces.front().column > 0 && (line.gaps > 0 || headed * 2 < draft.columns.size());
        if (!is_group || placement.mean_cost() > 3.5F) return false;
    }
    if (line.gaps == 0) return is_lone_heading(draft, headings, line, placement);
    if (placement.new_columns() * 2 > placement.pieces.size()) return false;
    const bool is_whole = headed == draft.columns.size();
    return placement.mean_cost() <= (is_whole && placement.pieces.front().column == 0 ? 3.5F : 5.5F);
}

// What was taken for the top of the header may be a caption: a lone phrase at the margin, or over the table's middle.
bool is_caption(const Draft& draft) {
    const PlacedLine& top = draft.header.front();
    if (top.pieces.size() != 1) return top.pieces.empty();
    const Piece& piece = top.pieces.front();
    if (draft.header.size() == 1) return true;
    const auto lower = std::span(draft.header).subspan(1);
    const auto under =
        std::ranges::find_if(lower, [&](const PlacedLine& placed) { return placed.in(piece.column) != nullptr; });
    if (under == lower.end())
        return piece.column == 0 || top.line->extent(piece.words).gap_to(draft.columns[piece.column].reach) > 0 ||
               draft.columns[piece.column].cells == 0;
    const Phrase next = under->in(piece.column)->words;
    const Extent x = top.line->extent(piece.words);
    if (is_digit(top.line->word(0).front()) && piece.column == 0) return true;
    if (is_unit(under->line->chars(next)) || is_lower(under->line->word(next.first).front())) return false;
    if (piece.column == 0) {
        const Extent own = under->line->extent(next);
        return std::abs(x.centre() - own.centre()) > 1 || (x.left == own.left && x.right != own.right);
    }
    if (piece.columns == 1 || std::abs(x.centre() - draft.extent().centre()) > 2 + draft.extent().width() * 0.04F)
        return false;
    // The first column's heading is centred on the header, and so shows whether this line is a part of it.
    const auto heads_first = [](const PlacedLine& placed) { return placed.in(0) != nullptr; };
    const auto first = std::ranges::find_if(lower, heads_first);
    if (first == lower.end()) return true;
    const auto last = std::find_if(lower.rbegin(), lower.rend(), heads_first);
    return first - lower.begin() >= last - lower.rbegin();
}

bool has_heading(const Draft& draft, std::size_t column) {
    return std::ranges::any_of(draft.header, [&](const PlacedLine& placed) { return placed.in(column) != nullptr; });
}

// Whether the figures of a column without a heading have only drifted away from their neighbour.
bool has_strayed_from(const Draft& draft, std::size_t column, std::size_t home) {
    if (home >= draft.columns.size() || !has_heading(draft, home)) return false;
    const Column& own = draft.columns[column];
    const Column& other = draft.columns[home];
    if (own.reach.gap_to(other.reach) > 10 || (other.cells > 0 && own.holds_figures() != other.holds_figures()))
        return false;
    return std::ranges::none_of(draft.body, [&](const PlacedLine& placed) {
        const bool has = placed.in(column) != nullptr && placed.role != Role::band;
        return has && (placed.in(home) != nullptr || (placed.role != Role::row && other.cells > 0));
    });
}

void gather_strays(Draft& draft) {
    for (std::size_t column = draft.columns.size(); column-- > 0;) {
        if (has_heading(draft, column)) continue;
        const bool left = has_strayed_from(draft, column, column - 1);
        const bool right = has_strayed_from(draft, column, column + 1);
        if (!left && !right) continue;
        const auto distance = [&](std::size_t home) {
            return draft.columns[column].reach.gap_to(draft.columns[home].reach);
        };
        const bool goes_left = left && (!right || distance(column - 1) < distance(column + 1));
        draft.dissolve(column, goes_left ? column - 1 : column, 1);
    }
}

}  // namespace

void lay_header(Draft& draft, Lines above) {
    for (; !above.empty() && draft.header.size() < most_header_lines; above = above.first(above.size() - 1)) {
        const Line& line = above.back();
        if (is_statement(line) || (line.gaps < 2 && is_prose(line))) break;
        const Headings headings(draft, above);
        Placement placement = headings.place(line);
        const bool is_exponents = line.is_bare_exponents() && !draft.header.empty() && placement.new_columns() == 0;
        if (!is_exponents && !is_heading(draft, headings, line, placement)) break;
        draft.make_room(open_columns(line, placement.pieces, draft.columns));
        draft.header.insert(draft.header.begin(), {&line, std::move(placement.pieces)});
    }
    while (!draft.header.empty() && is_caption(draft)) draft.header.erase(draft.header.begin());
    gather_strays(draft);
    widen_groups(draft);
}

}  // namespace rfaudit::aligned
