#include "extractors/pdf/pen.hpp"

#include <cmath>
#include <optional>

#include "extractors/layout/drawn_page.hpp"
#include "extractors/limits.hpp"

namespace rfaudit::pdf {
namespace {

// Anything further off the page than this is a fault in the file, and would overflow the layout's sums.
constexpr float far = 1e6F;

std::optional<std::uint8_t> quarter_turns_of(float along_x, float along_y) {
    constexpr float skew = 0.1F;  // about 6°: text over a crooked scan passes, a diagonal watermark does not
    if (std::abs(along_y) <= skew * std::abs(along_x)) return along_x > 0 ? 0 : 2;
    if (std::abs(along_x) <= skew * std::abs(along_y)) return along_y > 0 ? 1 : 3;
    return std::nullopt;
}

// What all the glyphs of a string have in common.
Glyph model_glyph(const GraphicsState& state, float size, bool switched_off) {
    const int mode = state.text.render_mode & 3;
    const bool filled = (mode == 0 || mode == 2) && state.fill.alpha > 0;
    const bool stroked = (mode == 1 || mode == 2) && state.stroke.alpha > 0;
    Glyph glyph{.size = size, .colour = stroked ? state.stroke.colour : state.fill.colour};
    if (state.blends || (filled && stroked && !state.fill.colour.looks_like(state.stroke.colour))) {
        glyph.colour = Colour::unknown();
    }
    // Mode 7 paints nothing itself, but whatever is painted next shows through the letters.
    if (!filled && !stroked && state.text.render_mode != 7) glyph.sight = Sight::unpainted;
    if (switched_off) glyph.sight = Sight::hidden;
    return glyph;
}

bool is_level_watermark(const Glyph& glyph, const GraphicsState& state) {
    return glyph.size >= 40 && (glyph.colour.is_light() || state.is_translucent());
}

bool is_within_clip(const Glyph& glyph, const GraphicsState& state, const Painting& painting) {
    const Box ink = box_of(glyph, 0.7F, 0);
    return holds_middle_of(state.clip, ink) &&
           is_in_shape(painting.shapes, state.clip_shape, {middle_x(ink), middle_y(ink)});
}

// Letter spacing belongs to the letters. Between just two, or when wide, it is a writer's trick to place them apart.
float tracking_of(const TextStyle& style, std::string_view bytes) {
    const bool is_tracking = bytes.size() > 2 * style.font->code_length(bytes) &&
                             std::abs(style.character_spacing) < 0.35F * std::abs(style.size);
    return is_tracking ? style.character_spacing : 0;
}

}  // namespace

void Pen::advance(float distance) {
    text_.e += distance * text_.a;
    text_.f += distance * text_.b;
}

void Pen::kern(float thousandths, const TextStyle& style) {
    advance(-thousandths / 1000 * style.size * style.horizontal_scale);
}

void Pen::show(std::string_view bytes, const GraphicsState& state, bool switched_off, Painting& painting) {
    if (bytes.empty()) return;
    limits::enforce(limits::page_marks, painting.glyphs.size() + bytes.size());
    const TextStyle& style = state.text;
    const Matrix to_page = text_.then(state.to_page);
    const float scale = std::sqrt(to_page.a * to_page.a + to_page.b * to_page.b);
    const float forwards = style.size * style.horizontal_scale;
    const auto turns = quarter_turns_of(to_page.a * forwards, to_page.b * forwards);
    const float size = std::abs(to_page.determinant() / scale * style.size * style.font->em());
    Glyph glyph = model_glyph(state, size, switched_off);
    glyph.quarter_turns = turns.value_or(0);
    const bool kept = turns && size > 0.01F && size < far && !is_level_watermark(glyph, state);
    glyph.opens_string = true;
    const Sight sight = glyph.sight;
    const float tracking = tracking_of(style, bytes);

    float travelled = 0;
    while (!bytes.empty()) {
        const std::string_view code = bytes.substr(0, style.font->code_length(bytes));
        bytes.remove_prefix(code.size());
        glyph.character = &style.font->character(code);
        const float width = glyph.character->width * style.size;
        glyph.origin = to_page.apply(Point{travelled, style.rise});
        glyph.advance = std::abs((width + tracking) * style.horizontal_scale * scale);
        const bool is_word_space = code.size() == 1 && code[0] == ' ';
        travelled +=
            (width + style.character_spacing + (is_word_space ? style.word_spacing : 0)) * style.horizontal_scale;

        const std::string& text = glyph.character->text;
        if (text.empty()) continue;
        if (text[0] == ' ') {
            if (!painting.glyphs.empty()) painting.glyphs.back().space_follows = true;
        } else if (kept && std::abs(glyph.origin.x) + std::abs(glyph.origin.y) + glyph.advance < far) {
            glyph.sight = is_within_clip(glyph, state, painting) ? sight : Sight::hidden;
            painting.glyphs.push_back(glyph);
            glyph.opens_string = false;
        } else {
            ++painting.slanted_glyphs;
        }
    }
    advance(travelled);
}

}  // namespace rfaudit::pdf
