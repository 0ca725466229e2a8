#include "extractors/pdf/sight.hpp"

#include <algorithm>
#include <array>
#include <bitset>

#include "extractors/layout/cell_text.hpp"
#include "extractors/layout/drawn_page.hpp"

namespace rfaudit::pdf {
namespace {

// The patches of each horizontal band of the page, in the order drawn.
class PatchIndex {
  public:
    explicit PatchIndex(const Painting& painting) : scale_(band_count / painting.height) {
        for (const Patch& patch : painting.patches) {
            for (std::size_t band = band_at(patch.box.top - reach); band <= band_at(patch.box.bottom + reach); ++band) {
                if (bands_[band].size() < fullest_band) bands_[band].push_back(&patch);
            }
        }
    }

    [[nodiscard]] const std::vector<const Patch*>& near(const Box& box) const { return bands_[band_at(middle_y(box))]; }
    // In a dense drawing not every patch is kept, so a glyph's ground is unknown.
    [[nodiscard]] bool is_crowded(const Box& box) const { return near(box).size() == fullest_band; }

  private:
    static constexpr float reach = 3;  // from the middle of a glyph to its edge
    static constexpr std::size_t band_count = 64;
    static constexpr std::size_t fullest_band = 512;

    [[nodiscard]] std::size_t band_at(float y) const {
        return static_cast<std::size_t>(std::clamp(y * scale_, 0.0F, band_count - 1.0F));
    }

    float scale_;
    std::array<std::vector<const Patch*>, band_count> bands_;
};

bool holds(const Patch& patch, Point point, const Painting& painting) {
    return holds_middle_of(patch.box, {point.x, point.y, point.x, point.y}) &&
           is_in_shape(painting.shapes, patch.shape, point);
}

// The points of a grid over a glyph's ink that opaque patches lie on, so that several may cover it together.
class Coverage {
  public:
    void add(const Patch& patch, const Box& ink, const Painting& painting) {
        for (std::size_t at = 0; at < points_.size(); ++at) {
            const std::size_t row = at / side;
            const Point point{ink.left + ink.width() * (static_cast<float>(at % side) + 0.5F) / side,
                              ink.top + ink.height() * (static_cast<float>(row) + 0.5F) / side};
            if (!points_[at]) points_[at] = holds(patch, point, painting);
        }
    }
    [[nodiscard]] bool hides() const { return points_.count() * 4 >= points_.size() * 3; }

  private:
    static constexpr std::size_t side = 5;
    std::bitset<side * side> points_;
};

// Whether a patch hides what is under it cannot be told if it has a mask or a pattern, or is translucent. It was meant
// to if a different digit is written on it at once, over an earlier one.
bool is_written_over(const Patch& patch, std::span<const Glyph> glyphs) {
    constexpr float tallest_correction = 60;
    constexpr std::size_t soon = 24;
    if (patch.box.height() > tallest_correction) return false;
    const auto is_digit_on_it = [&](const Glyph& glyph) {
        return is_ascii_digit(glyph.character->text[0]) && holds_middle_of(patch.box, box_of(glyph, 0.65F, 0));
    };
    const auto later = glyphs.subspan(patch.glyphs_before).first(std::min(soon, glyphs.size() - patch.glyphs_before));
    if (std::ranges::none_of(later, is_digit_on_it)) return false;
    return std::ranges::any_of(glyphs.first(patch.glyphs_before), [&](const Glyph& old) {
        return is_digit_on_it(old) && std::ranges::any_of(later, [&](const Glyph& glyph) {
                   return is_digit_on_it(glyph) && glyph.character->text != old.character->text &&
                          holds_middle_of(box_of(glyph, 0.65F, 0), box_of(old, 0.65F, 0));
               });
    });
}

Sight sight_of(const Painting& painting, std::size_t index, const PatchIndex& patches) {
    const Glyph& glyph = painting.glyphs[index];
    const Box ink = box_of(glyph, 0.65F, 0);
    const Point middle{middle_x(ink), middle_y(ink)};
    Colour ground = patches.is_crowded(ink) ? Colour::unknown() : Colour::white();
    bool on_picture = false;
    Coverage coverage;
    for (const Patch* patch : patches.near(ink)) {
        if (patch->glyphs_before <= index) {
            if (!holds(*patch, middle, painting)) continue;
            ground = patch->colour;
            on_picture = patch->picture || (on_picture && !patch->opaque);
        } else if (!patch->opaque) {
            on_picture |= patch->picture && holds_middle_of(patch->box, ink);
        } else if (overlap(patch->box, ink).width() >= 0 && overlap(patch->box, ink).height() > 0) {
            coverage.add(*patch, ink, painting);
            // Some OCR software writes ordinary text, and lays the scan over it.
            const bool is_scan = patch->picture && area_of(patch->box) > 0.5F * painting.width * painting.height;
            if (coverage.hides()) return is_scan ? Sight::unpainted : Sight::hidden;
        }
    }
    if (glyph.sight == Sight::unpainted) {
        const bool on_outlines = painting.small_shapes * 2 > painting.glyphs.size();
        return on_picture || on_outlines ? Sight::unpainted : Sight::hidden;
    }
    return glyph.colour.looks_like(ground) ? Sight::hidden : Sight::visible;
}

// Word fills the margins of a shaded cell, and the seam inside a merged one, with thin strips of the shade.
bool is_shading(const Ruling& ruling, const PatchIndex& patches) {
    constexpr int darkest_shade = 3 * 70;
    if (!ruling.fill.known || ruling.fill.red + ruling.fill.green + ruling.fill.blue < darkest_shade) return false;
    return std::ranges::any_of(patches.near(ruling.box), [&](const Patch* patch) {
        const float slack = std::min(ruling.box.width(), ruling.box.height()) / 2 + 0.3F;
        return patch->shape == no_shape && patch->colour.looks_like(ruling.fill) &&
               holds_middle_of(grown(patch->box, slack, slack), ruling.box);
    });
}

}  // namespace

void judge_sight(Painting& painting) {
    constexpr std::size_t most_corrections = 1000;  // more patches than this are a drawing
    if (painting.patches.size() <= most_corrections) {
        for (Patch& patch : painting.patches) patch.opaque = patch.opaque || is_written_over(patch, painting.glyphs);
    }
    const PatchIndex patches(painting);
    for (std::size_t index = 0; index < painting.glyphs.size(); ++index) {
        Sight& sight = painting.glyphs[index].sight;
        if (sight != Sight::hidden) sight = sight_of(painting, index, patches);
    }
    std::erase_if(painting.rulings, [&](const Ruling& ruling) { return is_shading(ruling, patches); });
}

}  // namespace rfaudit::pdf
