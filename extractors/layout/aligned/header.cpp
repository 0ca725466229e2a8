// Lays the lines over a table's body on its columns, from the bottom up, for as long as they look like headings.
#include <cmath>

#include "extractors/layout/aligned/headings.hpp"
#include "extractors/layout/cell_text.hpp"

namespace rfaudit::aligned {
namespace {

constexpr std::size_t most_header_lines = 16;

// A line of one phrase is mostly a caption, unless it stands squarely on headings.
bool is_lone_heading(const Draft& draft, const Headings& headings, const Line& line, const Placement& placement) {
    const Piece& piece = placement.pieces.front();
    if (line.text->chars.find(':') != std::string::npos || is_prose(line)) return false;
    if (is_unit(line.text->chars) && piece.column > 0) return true;
    if (placement.pieces.size() > 1) {
        // Headings that have run together are wanted by columns that have no more than a unit, or the end of a heading.
        const auto is_wanted = [&](const Piece& each) {
            if (each.columns == 0) return false;
            const std::string_view under = headings.under(each.column);
            return under.empty() || is_unit(under) || is_lower(under.front());
        };
        const auto wanted = static_cast<std::size_t>(std::ranges::count_if(placement.pieces, is_wanted));
        const bool fills = placement.pieces.size() * 3 >= draft.columns.size() * 2 && piece.column == 0;
        const bool is_central = std::abs(line.extent(line.whole()).centre() - draft.extent().centre()) < 4;
        if (!fills && piece.column == 0 && !draft.header.empty() && !headings.under(0).empty() &&
            wanted < placement.pieces.size())
            return false;
        return placement.mean_cost() <= 2.2F &&
               (wanted * 3 >= placement.pieces.size() * 2 || fills || (!is_central && piece.column > 0));
    }
    if (line.words.size() > 9) return false;
    if (piece.columns == 0) return !draft.header.empty() && line.words.size() <= 3 && !line.after_blank();
    if (piece.columns > 1) {
        const bool is_over_units = is_unit(headings.under(piece.column)) && piece.columns == 2;
        return !draft.header.empty() && (piece.column > 0 || is_over_units) && placement.cost <= 7;
    }
    return placement.cost <= (piece.column == 0 && !headings.under(0).empty() ? 2.5F : 5.5F);
}

bool is_heading(const Draft& draft, const Headings& headings, const Line& line, const Placement& placement) {
    if (placement.pieces.empty()) return false;
    const Line& below = *(draft.header.empty() ? draft.body : draft.header).front().line;
    std::size_t headed = 0;
    for (std::size_t column = 0; column < draft.columns.size(); ++column)
        headed += headings.under(column).empty() ? 0U : 1U;
    const bool is_full = placement.pieces.size() * 3 >= draft.columns.size() * 2 && placement.pieces.size() > 1;
    if (below.above > (draft.header.empty() ? 4.0F : 2.5F)) return false;
    if (below.after_blank() && !draft.header.empty() && !is_full) {
        const bool is_group =
            placement.pieces.front().column > 0 && (line.gaps > 0 || headed * 2 < draft.columns.size());
        if (!is_group || placement.mean_cost() > 3.5F) return false;
    }
    if (line.gaps == 0) return is_lone_heading(draft, headings, line, placement);
    if (placement.new_columns() * 2 > placement.pieces.size()) return false;
    // A unit, or a word in lower case, is the end of a heading whose start is still to come.
    const auto is_awaited = [&](const Piece& piece) {
        const std::string_view under = piece.columns == 1 ? headings.under(piece.column) : "";
        return !under.empty() && (is_unit(under) || is_lower(under.front()));
    };
    if (std::ranges::count_if(placement.pieces, is_awaited) >= 2 && !below.after_blank())
        return placement.mean_cost() <= 7.5F;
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
    if (is_ascii_digit(top.line->word(0).front()) && piece.column == 0) return true;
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

// The lowest lines were placed with no knowledge of those above them, so each line is placed again among the others.
void review(Draft& draft) {
    if (draft.header.empty()) return;
    const Lines lines(draft.header.front().line, draft.header.back().line + 1);
    for (int pass = 0; pass < 2; ++pass) {
        for (PlacedLine& placed : draft.header) {
            Placement placement = Headings(draft, *placed.line, lines).place(false);
            if (!placement.pieces.empty()) placed.pieces = std::move(placement.pieces);
        }
    }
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

bool is_section_title(const Line& line) {
    const std::string_view number = line.word(0);
    const bool is_numbered = number.size() <= 8 && is_ascii_digit(number.front()) &&
                             number.find_first_not_of("0123456789.") == std::string_view::npos;
    return is_numbered && line.words.size() > 1 && line.phrases.size() <= 2 && is_upper(line.word(1).front()) &&
           line.word(1).size() > 3;
}

// Figures on line after line are the rows of a list or of another table, however they line up.
bool ends_in_rows(Lines above) {
    const auto last = above.last(std::min<std::size_t>(above.size(), 4));
    const auto has_decimals = [](const Line& line) { return line.gaps > 0 && decimals_in(line) > 0; };
    return has_decimals(above.back()) && std::ranges::count_if(last, has_decimals) > 2;
}

void take_lines(Draft& draft, Lines above, bool may_open) {
    for (; !above.empty() && draft.header.size() < most_header_lines; above = above.first(above.size() - 1)) {
        const Line& line = above.back();
        if (is_statement(line) || is_section_title(line) || (line.gaps < 2 && is_prose(line))) break;
        // A quoted formula has gaps where its signs were lost, but runs far past the table.
        if (line.extent(line.whole()).width() > 4 * draft.extent().width()) break;
        if (ends_in_rows(above)) break;
        const Headings headings(draft, line, above.last(std::min<std::size_t>(above.size(), 4)));
        Placement placement = headings.place(may_open);
        const bool is_exponents = line.is_bare_exponents() && !draft.header.empty() && placement.new_columns() == 0;
        if (!is_exponents && !is_heading(draft, headings, line, placement)) break;
        draft.make_room(open_columns(line, placement.pieces, draft.columns));
        draft.header.insert(draft.header.begin(), {&line, std::move(placement.pieces)});
    }
    while (!draft.header.empty() && is_caption(draft)) draft.header.erase(draft.header.begin());
}

// A heading without figures, and figures without a heading, show that the header has drifted from the body.
bool is_out_of_step(const Draft& draft) {
    bool lacks_figures = false;
    bool lacks_heading = false;
    for (std::size_t column = 1; column < draft.columns.size(); ++column) {
        lacks_figures = lacks_figures || draft.columns[column].cells == 0;
        lacks_heading = lacks_heading || (draft.columns[column].cells > 0 && !has_heading(draft, column));
    }
    return lacks_figures && lacks_heading;
}

}  // namespace

void lay_header(Draft& draft, Lines above) {
    Draft bare = draft;
    take_lines(draft, above, true);
    if (is_out_of_step(draft)) {
        take_lines(bare, above, false);
        if (bare.header.size() >= draft.header.size()) draft = std::move(bare);
    }
    gather_strays(draft);
    review(draft);
    widen_groups(draft);
}

}  // namespace rfaudit::aligned
