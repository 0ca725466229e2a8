#include "extractors/pdf/sight.hpp"

#include <algorithm>
#include <array>

#include "extractors/layout/drawn_page.hpp"

namespace rfaudit::pdf {
namespace {

// The patches of each horizontal band of the page, in the order drawn.
class PatchIndex {
  public:
    explicit PatchIndex(const Painting& painting) : scale_(band_count / painting.height) {
        for (const Patch& patch : painting.patches) {
            for (std::size_t band = band_at(patch.box.top - 1); band <= band_at(patch.box.bottom + 1); ++band) {
                if (bands_[band].size() < fullest_band) bands_[band].push_back(&patch);
            }
        }
    }

    [[nodiscard]] const std::vector<const Patch*>& near(const Box& box) const { return bands_[band_at(middle_y(box))]; }
    // In a dense drawing not every patch is kept, so a glyph's ground is unknown.
    [[nodiscard]] bool is_crowded(const Box& box) const { return near(box).size() == fullest_band; }

  private:
    static constexpr std::size_t band_count = 64;
    static constexpr std::size_t fullest_band = 512;

    [[nodiscard]] std::size_t band_at(float y) const {
        return static_cast<std::size_t>(std::clamp(y * scale_, 0.0F, band_count - 1.0F));
    }

    float scale_;
    std::array<std::vector<const Patch*>, band_count> bands_;
};

bool covers(const Patch& patch, const Box& ink) {
    return patch.opaque && area_of(overlap(patch.box, ink)) >= 0.75F * area_of(ink);
}

Sight sight_of(const Painting& painting, std::size_t index, const PatchIndex& patches) {
    const Glyph& glyph = painting.glyphs[index];
    const Box ink = box_of(glyph, 0.65F, 0);
    Colour ground = patches.is_crowded(ink) ? Colour::unknown() : Colour::white();
    bool on_picture = false;
    for (const Patch* patch : patches.near(ink)) {
        if (!holds_middle_of(patch->box, ink)) continue;
        if (patch->glyphs_before <= index) {
            ground = patch->colour;
            on_picture = patch->picture || (on_picture && !patch->opaque);
        } else if (covers(*patch, ink)) {
            // Some OCR software writes ordinary text, and lays the scan over it.
            const bool is_scan = patch->picture && area_of(patch->box) > 0.5F * painting.width * painting.height;
            return is_scan ? Sight::unpainted : Sight::hidden;
        } else {
            on_picture |= patch->picture;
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
        return patch->colour.looks_like(ruling.fill) && holds_middle_of(grown(patch->box, slack, slack), ruling.box);
    });
}

}  // namespace

void judge_sight(Painting& painting) {
    const PatchIndex patches(painting);
    for (std::size_t index = 0; index < painting.glyphs.size(); ++index) {
        Sight& sight = painting.glyphs[index].sight;
        if (sight != Sight::hidden) sight = sight_of(painting, index, patches);
    }
    std::erase_if(painting.rulings, [&](const Ruling& ruling) { return is_shading(ruling, patches); });
}

}  // namespace rfaudit::pdf
