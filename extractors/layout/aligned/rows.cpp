// How far a table's body reaches, up and down, from one row of figures.
#include <set>

#include "extractors/layout/aligned/draft.hpp"
#include "extractors/layout/cell_text.hpp"

namespace rfaudit::aligned {
namespace {

constexpr std::size_t most_lines_between_rows = 7;
constexpr float most_blank_between_rows = 4;

enum class Fit { row, between, end, header };

// What a line has in the columns that hold figures.
struct Filling {
    std::size_t figures = 0;
    std::size_t words = 0;
    std::size_t different_words = 0;
    std::size_t units = 0;  // words in brackets
};

// A limit such as "824/f" or "f/1500" stands among figures too.
bool is_formula(std::string_view chars) {
    const auto are_letters = [](char one, char next) {
        return (is_lower(one) || is_upper(one)) && (is_lower(next) || is_upper(next));
    };
    return std::ranges::any_of(chars, is_ascii_digit) &&
           std::ranges::adjacent_find(chars, are_letters) == chars.end() && !is_unit(chars);
}

Filling filling_of(const Line& line, const Placement& placement, const Columns& columns) {
    Filling filling;
    std::set<std::string_view> words;
    for (const Piece& piece : placement.pieces) {
        if (piece.columns == 0 || columns[piece.column].figures * 4 < columns[piece.column].cells) continue;
        const std::string_view chars = line.chars(piece.words);
        if (is_figure(chars) || is_placeholder(chars) || is_formula(chars)) {
            if (!is_aside(chars)) ++filling.figures;
            continue;
        }
        ++filling.words;
        if (chars.ends_with(')') || chars.ends_with(']')) ++filling.units;
        words.insert(chars);
    }
    filling.different_words = words.size();
    return filling;
}

class Growth {
  public:
    explicit Growth(const Line& seed) {
        std::vector<Piece> pieces;
        for (const Phrase phrase : seed.phrases) pieces.push_back({phrase, 0, 0});
        add_row(seed, pieces, columns_);
    }

    // `apart` tells that a title or more space than usual lies between the line and the nearest row.
    Fit take(const Line& line, bool apart, bool upwards) {
        if (is_prose(line)) return Fit::end;
        if (line.is_bare_exponents()) return Fit::between;
        if (line.phrases.size() == 1) return line.words.size() > 16 ? Fit::end : Fit::between;
        if (is_statement(line)) return line.gaps == 0 ? Fit::between : Fit::end;
        Placement placement = place_row(line, columns_);
        const Filling filling = filling_of(line, placement, columns_);
        const bool is_heading = filling.words > filling.figures &&
                                (filling.different_words >= 3 || filling.units >= 2 || (apart && filling.words >= 2));
        if (is_heading) return Fit::header;
        if (!fits(line, placement, apart)) {
            return line.gaps == 0 || (!apart && fills_gaps(line, placement)) ? Fit::between : Fit::end;
        }
        const bool is_full = placement.pieces.size() * 3 >= columns_.size() * 2;
        if (upwards && (filling.figures == 0 || filling.words > 0)) return is_full ? Fit::end : Fit::between;
        const bool repeats = filling.different_words < filling.words || filling.words < 2;
        if (filling.figures == 0 && !(is_full && !apart && repeats && filling.words > 0)) return Fit::between;
        if (placement.pieces.size() > columns_.size() && placement.mean_cost() > 3) {
            *this = Growth(line);
        } else {
            add_row(line, placement.pieces, columns_);
        }
        return Fit::row;
    }

    // How many different words a line has where the rows have figures.
    [[nodiscard]] std::size_t words_over_figures(const Line& line) const {
        return filling_of(line, place_row(line, columns_), columns_).different_words;
    }

  private:
    // Cells that span two rows have columns in which the rows have nothing.
    [[nodiscard]] bool fills_gaps(const Line& line, const Placement& placement) const {
        return !placement.pieces.empty() && std::ranges::all_of(placement.pieces, [&](const Piece& piece) {
            return piece.columns <= 1 && intrusions(line.extent(piece.words), piece, columns_) == 0;
        });
    }

    [[nodiscard]] bool fits(const Line& line, const Placement& placement, bool apart) const {
        if (placement.pieces.empty()) return false;
        const std::size_t matched = placement.pieces.size() - placement.new_columns();
        // A row that is mostly empty, or under cells that span it, has few figures; but those are squarely in columns.
        const bool is_square =
            matched >= 3 && line.figures >= 2 && placement.new_columns() == 0 && placement.mean_cost() <= 3;
        if (apart && !is_square && (matched * 2 <= columns_.size() || placement.new_columns() > 2)) return false;
        if (line.gaps == 0 && line.figures * 2 < line.phrases.size()) return false;
        // Rows typed with two spaces between their cells do not line up at all.
        if (line.phrases.size() == columns_.size() && line.figures >= 3) return true;
        return placement.mean_cost() <= (matched >= 2 && !apart ? 6.5F : 4.5F) &&
               matched * 3 >= placement.pieces.size();
    }

    Columns columns_;
};

bool is_title(const Line& line, const Line& row) {
    const Extent x = line.extent(line.whole());
    const auto under = std::ranges::count_if(row.phrases, [&](Phrase each) { return x.gap_to(row.extent(each)) < 0; });
    return line.gaps == 0 && (under > 1 || line.text->chars.ends_with(':'));
}

// Gives the last row, and whether a header follows it at once.
std::pair<std::size_t, bool> grow_down(Lines lines, std::size_t seed, Growth& growth) {
    std::size_t last = seed;
    std::optional<float> usual_gap;
    float gap = 0;
    bool titled = false;
    for (std::size_t at = seed + 1; at < lines.size() && at - last <= most_lines_between_rows; ++at) {
        gap = std::max(gap, lines[at].above);
        if (gap > most_blank_between_rows) break;
        const bool apart = titled || gap > usual_gap.value_or(0) + 0.8F;
        const Fit fit = growth.take(lines[at], apart, false);
        if (fit == Fit::end || fit == Fit::header) return {last, fit == Fit::header && !apart};
        titled = titled || (fit == Fit::between && is_title(lines[at], lines[last]));
        if (fit != Fit::row) continue;
        if (!titled) usual_gap = std::min(usual_gap.value_or(gap), gap);
        last = at;
        gap = 0;
        titled = false;
    }
    return {last, false};
}

std::size_t grow_up(Lines lines, std::size_t seed, Growth& growth) {
    std::size_t first = seed;
    for (std::size_t at = seed; at > 0 && first - at <= 2 && lines[at].above <= 2; --at) {
        const Fit fit = growth.take(lines[at - 1], false, true);
        if (fit == Fit::end || fit == Fit::header) break;
        if (fit == Fit::row) first = at - 1;
    }
    return first;
}

bool is_all_frequencies(const Line& line) {
    return std::ranges::all_of(line.phrases, [&](Phrase each) { return line.chars(each).ends_with("Hz"); });
}

// Channels may head the columns: "Mode   Offset   128   190", and under them "824.2MHz   836.6MHz".
Lines without_heading_figures(Lines rows, const Growth& growth) {
    const auto is_row = [](const Line& line) { return line.figures >= 2; };
    if (std::ranges::count_if(rows, is_row) < 3) return rows;
    const auto first = std::find_if(rows.begin() + 1, rows.end(),
                                    [&](const Line& line) { return is_row(line) && !is_all_frequencies(line); });
    if (first == rows.end() || growth.words_over_figures(*first) >= 2) return rows;
    const bool is_unlike = decimals_in(rows.front()) == 0 && decimals_in(*first) >= 2 &&
                           rows.front().phrases.size() < first->phrases.size();
    return growth.words_over_figures(rows.front()) >= (is_unlike ? 1U : 2U) ? Lines(first, rows.end()) : rows;
}

}  // namespace

Lines find_rows(Lines lines, std::size_t seed) {
    const Line& line = lines[seed];
    if (line.phrases.size() > most_columns || is_prose(line) || is_statement(line)) return {};
    Growth growth(line);
    const auto [last, before_header] = grow_down(lines, seed, growth);
    // A line of a header may have figures too: "at 20 cm", "1+2".
    if (before_header && last == seed && (line.figures * 2 < line.phrases.size() || decimals_in(line) == 0)) return {};
    const std::size_t first = grow_up(lines, seed, growth);
    return without_heading_figures(lines.subspan(first, last - first + 1), growth);
}

}  // namespace rfaudit::aligned
