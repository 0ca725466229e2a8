#include "extractors/pdf/strikes.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "extractors/document.hpp"
#include "extractors/layout/cell_text.hpp"
#include "extractors/layout/drawn_page.hpp"

namespace rfaudit::pdf {
namespace {

// In ems. An underline lies below the lowest, and a root's bar above the highest.
constexpr float lowest = 0.14F;
constexpr float highest = 0.52F;
constexpr float thickest = 0.3F;
constexpr float overhang = 1.5F;

// A line, with the page turned so that the text it may strike is upright.
struct Stroke {
    Box box;
    const Ruling* ruling = nullptr;  // null for a reviewer's mark, or a sloping stroke
    std::vector<Glyph*> crossed;
    Box text;  // around those
};

bool is_digit(const Glyph* glyph) {
    return is_ascii_digit(glyph->character->text[0]);
}

class Strikes {
  public:
    Strikes(Painting& painting, int direction) : painting_(painting), direction_(direction) {}

    void judge() {
        for (const Ruling& ruling : painting_.rulings) {
            const Box box = upright(ruling.box);
            if (box.width() > 2 * box.height() && !ruling.ink.looks_like(Colour::white()))
                strokes_.push_back({box, &ruling});
        }
        constexpr std::size_t most_slants = 300;  // more are a drawing or a chart
        if (painting_.slants.size() <= most_slants) {
            for (const Box& slant : painting_.slants) strokes_.push_back({upright(slant)});
        }
        if (strokes_.empty()) return;
        std::ranges::sort(strokes_, {}, level_of);
        find_crossings();
        std::vector<bool> strikes(painting_.rulings.size());
        for (const Stroke& stroke : strokes_) {
            if (stroke.crossed.empty() || !is_strike(stroke)) continue;
            for (Glyph* glyph : stroke.crossed) glyph->sight = Sight::struck;
            if (stroke.ruling != nullptr) strikes[index_of(*stroke.ruling)] = true;
        }
        std::erase_if(painting_.rulings, [&](const Ruling& ruling) { return strikes[index_of(ruling)]; });
    }

  private:
    static float level_of(const Stroke& stroke) { return middle_y(stroke.box); }

    [[nodiscard]] std::size_t index_of(const Ruling& ruling) const {
        return static_cast<std::size_t>(&ruling - painting_.rulings.data());
    }

    [[nodiscard]] Box upright(const Box& box) const {
        return direction_ == 0 ? box : turned(box, painting_.width, painting_.height, -direction_);
    }

    void find_crossings() {
        constexpr std::ptrdiff_t most_on_a_level = 256;
        Box band;
        std::span<Stroke> level;
        for (Glyph& glyph : painting_.glyphs) {
            if (glyph.quarter_turns != direction_ || glyph.sight != Sight::visible) continue;
            const Box box = upright(box_of(glyph, highest, -lowest));
            if (box.top != band.top || box.bottom != band.bottom) {
                const auto first = std::ranges::lower_bound(strokes_, box.top, {}, level_of);
                const auto end = std::ranges::upper_bound(first, strokes_.end(), box.bottom, {}, level_of);
                level = {first, first + std::min(end - first, most_on_a_level)};
                band = box;
            }
            for (Stroke& stroke : level) {
                if (overlap(stroke.box, box).width() <= 0.6F * box.width()) continue;
                stroke.text = stroke.crossed.empty() ? box : stroke.text.united(box);
                stroke.crossed.push_back(&glyph);
            }
        }
    }

    [[nodiscard]] bool is_painted_over(const Stroke& stroke) const {
        const Box first = box_of(*stroke.crossed.front(), highest, 0);
        const auto later = std::span(painting_.patches).subspan(stroke.ruling->patches_before);
        return std::ranges::any_of(
            later, [&](const Patch& patch) { return patch.opaque && holds_middle_of(patch.box, first); });
    }

    // A table's rule may run behind a merged cell's words, but not along the middle of a row of numbers.
    static bool crosses_a_row(const Stroke& stroke) {
        int numbers = 0;
        const Glyph* last = nullptr;
        for (const Glyph* glyph : stroke.crossed) {
            if (!is_digit(glyph)) continue;
            const bool is_apart = last == nullptr || std::hypot(glyph->origin.x - last->origin.x,
                                                                glyph->origin.y - last->origin.y) > 2 * glyph->size;
            if (is_apart) ++numbers;
            last = glyph;
        }
        return numbers >= 3;
    }

    [[nodiscard]] bool is_strike(const Stroke& stroke) const {
        const float size = stroke.crossed.front()->size;
        const bool is_tight =
            std::max(stroke.text.left - stroke.box.left, stroke.box.right - stroke.text.right) < overhang * size;
        if (stroke.ruling == nullptr) {
            return is_tight && stroke.box.height() < 1.6F * size &&
                   std::ranges::count_if(stroke.crossed, is_digit) >= 2;
        }
        if (stroke.box.height() > thickest * size || is_painted_over(stroke)) return false;
        return is_tight || crosses_a_row(stroke);
    }

    Painting& painting_;
    int direction_;
    std::vector<Stroke> strokes_;
};

bool is_combining_stroke(const Glyph& glyph) {
    const std::string& text = glyph.character->text;
    return text.size() == 2 && (text == "\u0335" || text == "\u0336");
}

// Where one digit inside a number is struck out, the rest is still one number.
void close_up(std::span<Glyph> glyphs) {
    Glyph* kept = nullptr;
    for (Glyph& glyph : glyphs) {
        if (glyph.sight != Sight::struck) {
            kept = &glyph;
        } else if (kept != nullptr && !kept->space_follows && glyph.quarter_turns == 0) {
            const float gap =
                std::hypot(glyph.origin.x - kept->origin.x - kept->advance, glyph.origin.y - kept->origin.y);
            if (gap > 0.1F * glyph.size) continue;
            kept->advance += glyph.advance;
            kept->space_follows = glyph.space_follows;
        }
    }
}

}  // namespace

void judge_strikes(Painting& painting) {
    std::array<bool, 4> directions{};
    Glyph* previous = nullptr;
    for (Glyph& glyph : painting.glyphs) {
        directions[glyph.quarter_turns] = true;
        if (previous != nullptr && is_combining_stroke(glyph)) previous->sight = glyph.sight = Sight::struck;
        previous = &glyph;
    }
    for (int direction = 0; direction < 4; ++direction) {
        if (directions[static_cast<std::size_t>(direction)]) Strikes(painting, direction).judge();
    }
    for (const Box& marked : painting.struck_areas) {
        for (Glyph& glyph : painting.glyphs) {
            if (glyph.sight != Sight::hidden && holds_middle_of(marked, box_of(glyph, 0.6F, 0)))
                glyph.sight = Sight::struck;
        }
    }
    close_up(painting.glyphs);
}

}  // namespace rfaudit::pdf
