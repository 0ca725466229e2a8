// A short heading over several columns overlaps only some of them. The others give themselves away by their own
// headings, which are no more than a unit, or sit low in the header to leave room for it.
#include <cmath>

#include "extractors/layout/aligned/draft.hpp"
#include "extractors/layout/cell_text.hpp"

namespace rfaudit::aligned {
namespace {

// The part of the header that one column has to itself.
struct Heading {
    float top = impossible;
    float bottom = -impossible;
    Extent x;
    std::string_view first_line;
    bool is_unit = true;

    [[nodiscard]] float middle() const { return (top + bottom) / 2; }
    [[nodiscard]] bool empty() const { return top > bottom; }
};

Heading heading_of(const Draft& draft, std::size_t column, float under = -impossible) {
    Heading heading{.x = draft.columns[column].usual};
    for (const PlacedLine& placed : draft.header) {
        const Piece* piece = placed.in(column);
        if (piece == nullptr || piece->columns != 1 || placed.line->y <= under) continue;
        const std::string_view chars = placed.line->chars(piece->words);
        if (heading.empty()) heading = {.top = placed.line->y, .first_line = chars};
        heading.bottom = placed.line->y;
        heading.x = placed.line->extent(piece->words);
        heading.is_unit = heading.is_unit && is_unit(chars);
    }
    return heading;
}

bool is_grouped(const Draft& draft, std::size_t column, float above = impossible) {
    return std::ranges::any_of(draft.header, [&](const PlacedLine& placed) {
        const Piece* piece = placed.in(column);
        return piece != nullptr && piece->columns > 1 && placed.line->y < above;
    });
}

class Widener {
  public:
    explicit Widener(Draft& draft) : draft_(draft) {
        const float middle = (draft.header.front().line->y + draft.header.back().line->y) / 2;
        const Heading first = heading_of(draft, 0);
        low_ = std::max(middle, first.empty() || first.is_unit ? middle : first.middle()) + 0.2F;
    }

    void widen(const PlacedLine& placed, Piece& piece) {
        const float y = placed.line->y;
        const Heading rest = heading_of(draft_, piece.column, y);
        if (rest.empty() || (piece.columns == 1 && is_grouped(draft_, piece.column))) return;
        // A name under a unit is a heading of its own, however many lines the one above has.
        const bool is_closed =
            !rest.is_unit && is_unit(placed.line->word(piece.words.last - 1)) && !is_unit(rest.first_line);
        const Piece narrow = piece;
        const bool is_wrapped = !rest.is_unit && is_lower(rest.first_line.front());
        if (piece.columns == 1 &&
            (is_wrapped || rest.middle() < low_ || (heading_of(draft_, piece.column).top < y && !is_closed)))
            return;
        const auto is_free = [&](std::size_t column) {
            const Heading own = heading_of(draft_, column);
            const bool is_level = piece.columns > 1 || std::abs(own.middle() - rest.middle()) < 0.6F;
            return is_low(own) && own.top > y && is_level && (own.is_unit || !rest.is_unit) &&
                   !is_grouped(draft_, column, y + 0.6F);
        };
        std::size_t leftmost = piece.column;
        std::size_t rightmost = piece.column + piece.columns - 1;
        while (leftmost > 0 && is_free(leftmost - 1)) --leftmost;
        while (rightmost + 1 < draft_.columns.size() && is_free(rightmost + 1)) ++rightmost;
        const Extent x = placed.line->extent(piece.words);
        if (std::abs(x.left - rest.x.left) < 0.3F && is_flush_left()) {
            piece.columns = rightmost - piece.column + 1;
        } else {
            piece = best_centred(x, piece, leftmost, rightmost);
        }
        if (is_closed) widen_lines_above(y, narrow, piece);
    }

    // If a low heading is left under nothing, lowness was no sign of a group.
    [[nodiscard]] bool explains_low_headings() const {
        for (std::size_t column = 0; column < draft_.columns.size(); ++column) {
            const Heading own = heading_of(draft_, column);
            if (is_low(own) && !own.is_unit && own.top >= low_ - 0.75F && !is_grouped(draft_, column)) return false;
        }
        return true;
    }

  private:
    void widen_lines_above(float y, const Piece& narrow, const Piece& wide) {
        for (PlacedLine& placed : draft_.header) {
            for (Piece& piece : placed.pieces) {
                const bool is_same = piece.column == narrow.column && piece.columns == narrow.columns;
                if (is_same && placed.line->y < y) piece = {piece.words, wide.column, wide.columns};
            }
        }
    }

    [[nodiscard]] bool is_low(const Heading& heading) const { return !heading.empty() && heading.middle() > low_; }

    [[nodiscard]] bool is_flush_left() const {
        std::size_t flush = 0;
        for (std::size_t column = 0; column < draft_.columns.size(); ++column) {
            if (std::abs(heading_of(draft_, column).x.left - draft_.columns[column].usual.left) < 0.3F) ++flush;
        }
        return flush * 4 >= draft_.columns.size() * 3;
    }

    // Each further column is worth a little misalignment, since a low heading must be under something.
    [[nodiscard]] Piece best_centred(Extent x, const Piece& own, std::size_t leftmost, std::size_t rightmost) const {
        const auto cost = [&](const Piece& piece) {
            const float left = heading_of(draft_, piece.column).x.centre();
            const float right = heading_of(draft_, piece.column + piece.columns - 1).x.centre();
            return std::abs(x.centre() - (left + right) / 2) - 1.5F * static_cast<float>(piece.columns);
        };
        Piece best = own;
        for (std::size_t first = leftmost; first <= own.column; ++first) {
            for (std::size_t last = own.column + own.columns - 1; last <= rightmost; ++last) {
                const Piece wider{own.words, first, last - first + 1};
                if (cost(wider) < cost(best)) best = wider;
            }
        }
        return best;
    }

    Draft& draft_;
    float low_ = 0;  // a heading whose middle is under this has room above it
};

// The name over a column's unit, if it is level with the unit of the column `bare` and can be stretched to that.
std::vector<std::pair<PlacedLine*, Piece*>> name_to_share(Draft& draft, std::size_t column, std::size_t bare) {
    if (column >= draft.columns.size()) return {};
    const Heading unit = heading_of(draft, bare);
    const Heading own = heading_of(draft, column, unit.top - 0.3F);
    if (own.empty() || !own.is_unit || unit_kind(own.first_line) != unit_kind(unit.first_line)) return {};
    std::vector<std::pair<PlacedLine*, Piece*>> name;
    for (PlacedLine& placed : draft.header) {
        for (Piece& piece : placed.pieces) {
            if (placed.line->y < own.top && placed.in(column) == &piece) name.emplace_back(&placed, &piece);
        }
    }
    return name;
}

// A unit says nothing by itself, so its column shares the name of a neighbour: the nearer, by default the left.
void name_bare_units(Draft& draft) {
    for (std::size_t column = 0; column < draft.columns.size(); ++column) {
        const Heading unit = heading_of(draft, column);
        if (unit.empty() || !unit.is_unit || is_grouped(draft, column)) continue;
        const auto left = name_to_share(draft, column - 1, column);
        const auto right = name_to_share(draft, column + 1, column);
        const auto distance = [&](const auto& name) {
            if (name.empty()) return impossible;
            const auto& [placed, piece] = name.back();
            const Extent x = placed->line->extent(piece->words);
            const float stray = misalignment(x, heading_of(draft, piece->column, placed->line->y).x);
            return x.gap_to(unit.x) - 2 * stray + (piece->columns > 1 ? 20.0F : 0.0F);
        };
        const bool is_left = distance(left) < distance(right) + 4;
        for (const auto& [placed, piece] : is_left ? left : right) {
            if (!is_left) --piece->column;
            ++piece->columns;
        }
    }
}

}  // namespace

void widen_groups(Draft& draft) {
    if (draft.header.size() < 2) return;
    const std::vector<PlacedLine> narrow = draft.header;
    Widener widener(draft);
    for (PlacedLine& placed : draft.header) {
        for (Piece& piece : placed.pieces) widener.widen(placed, piece);
    }
    if (!widener.explains_low_headings()) draft.header = narrow;
    name_bare_units(draft);
}

}  // namespace rfaudit::aligned
