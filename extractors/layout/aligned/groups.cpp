// A short heading over three or more columns overlaps only the middle ones. The others give themselves away by their
// own headings, which sit low in the header to leave room for it.
#include <cmath>

#include "extractors/layout/aligned/draft.hpp"

namespace rfaudit::aligned {
namespace {

// The lines that a column's own heading takes up.
struct Height {
    float top = impossible;
    float bottom = -impossible;

    [[nodiscard]] float middle() const { return (top + bottom) / 2; }
    [[nodiscard]] bool empty() const { return top > bottom; }
};

class Widener {
  public:
    explicit Widener(Draft& draft) : draft_(draft) {
        const float middle = (draft.header.front().line->y + draft.header.back().line->y) / 2;
        const Height first = height_of(0, -impossible);
        low_ = std::max(middle, first.empty() ? middle : first.middle()) + 0.2F;
        top_aligned_ = first.top == draft.header.front().line->y;
    }

    void widen(const PlacedLine& placed, Piece& piece) {
        const float y = placed.line->y;
        const Height rest = height_of(piece.column, y);
        if (rest.empty() || (piece.columns == 1 && (rest.middle() < low_ || !is_topmost(piece.column, y)))) return;
        const auto is_free = [&](std::size_t column) {
            const Height own = height_of(column, -impossible);
            const bool is_level = piece.columns > 1 || std::abs(own.middle() - rest.middle()) < 0.6F;
            return column > 0 && !own.empty() && own.top > y && own.middle() > low_ && is_level &&
                   !is_grouped(column, y);
        };
        std::size_t leftmost = piece.column;
        std::size_t rightmost = piece.column + piece.columns - 1;
        while (leftmost > 0 && is_free(leftmost - 1)) --leftmost;
        while (rightmost + 1 < draft_.columns.size() && is_free(rightmost + 1)) ++rightmost;
        const Extent x = placed.line->extent(piece.words);
        if (top_aligned_ && is_flush_left(x, piece.column)) {
            piece.columns = rightmost - piece.column + 1;
        } else {
            piece = best_centred(x, piece, leftmost, rightmost);
        }
    }

  private:
    [[nodiscard]] Height height_of(std::size_t column, float under) const {
        Height height;
        for (const PlacedLine& placed : draft_.header) {
            const Piece* piece = placed.in(column);
            if (piece == nullptr || piece->columns != 1 || placed.line->y <= under) continue;
            height = {std::min(height.top, placed.line->y), placed.line->y};
        }
        return height;
    }

    [[nodiscard]] bool is_topmost(std::size_t column, float y) const { return height_of(column, -impossible).top >= y; }

    // Whether another group on this line, or under it, has the column.
    [[nodiscard]] bool is_grouped(std::size_t column, float y) const {
        return std::ranges::any_of(draft_.header, [&](const PlacedLine& placed) {
            const Piece* piece = placed.in(column);
            return piece != nullptr && piece->columns > 1 && placed.line->y >= y && placed.line->y < y + 0.6F;
        });
    }

    [[nodiscard]] bool is_flush_left(Extent x, std::size_t column) const {
        return std::ranges::all_of(draft_.header, [&](const PlacedLine& placed) {
            const Piece* piece = placed.in(column);
            return piece == nullptr || std::abs(placed.line->extent(piece->words).left - x.left) < 0.3F;
        });
    }

    // Each further column is worth a little misalignment, since a low heading must be under something.
    [[nodiscard]] Piece best_centred(Extent x, Piece best, std::size_t leftmost, std::size_t rightmost) const {
        const auto cost = [&](const Piece& piece) {
            const float middle =
                (draft_.columns[piece.column].centre() + draft_.columns[piece.column + piece.columns - 1].centre()) / 2;
            return std::abs(x.centre() - middle) - 1.5F * static_cast<float>(piece.columns);
        };
        const Piece own = best;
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
    bool top_aligned_ = false;
};

}  // namespace

void widen_groups(Draft& draft) {
    if (draft.header.size() < 2) return;
    Widener widener(draft);
    for (PlacedLine& placed : draft.header) {
        for (Piece& piece : placed.pieces) widener.widen(placed, piece);
    }
}

}  // namespace rfaudit::aligned
