// What a page's content puts on the paper, in points from the top left corner of the page as a viewer shows it.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <vector>

#include "engine/model/place.hpp"
#include "extractors/pdf/font.hpp"
#include "extractors/pdf/geometry.hpp"

namespace rfaudit::pdf {

struct Colour {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    bool known = true;  // false for patterns, pictures and special inks

    static constexpr Colour white() { return {255, 255, 255}; }
    static constexpr Colour unknown() { return {.known = false}; }

    [[nodiscard]] bool looks_like(Colour other) const {
        return known && other.known &&
               std::abs(red - other.red) + std::abs(green - other.green) + std::abs(blue - other.blue) <= 15;
    }
    [[nodiscard]] bool is_light() const { return known && red + green + blue > 3 * 150; }
};

enum class Sight : std::uint8_t {
    visible,
    hidden,     // clipped, covered, switched off, or in the colour of its ground
    unpainted,  // invisible on purpose, as the text that OCR software lays over a scan
};

struct Glyph {
    const Character* character = nullptr;
    Point origin;
    float advance = 0;
    float size = 0;
    Colour colour;
    std::uint8_t quarter_turns = 0;  // clockwise from upright
    Sight sight = Sight::visible;
    bool space_follows = false;
};

// A filled area or a picture: it may be the ground of later text, or cover earlier text.
struct Patch {
    Box box;
    Colour colour;
    std::size_t glyphs_before = 0;
    bool opaque = false;  // over the whole of its box
    bool picture = false;
    const void* image = nullptr;  // tells pictures apart; null for an inline one
};

struct Ruling {
    Box box;
    Colour fill;  // unknown if it is stroked
};

struct Painting {
    float width = 0;
    float height = 0;
    std::vector<Glyph> glyphs;  // in the order drawn, as are the patches
    std::vector<Patch> patches;
    std::vector<Ruling> rulings;
    std::vector<Box> slants;         // around short sloping strokes, of which root signs are drawn
    std::vector<Box> squares;        // stroked, and the size of a tick box
    std::size_t small_shapes = 0;    // filled curves the size of a letter: many mean text turned to outlines
    std::size_t slanted_glyphs = 0;  // left out, as watermarks
    bool damaged = false;            // some content was lost
};

// A glyph's origin and direction give the box from `above` ems over its baseline to `below` ems under it.
inline Box box_of(const Glyph& glyph, float above, float below) {
    const auto [x, y] = glyph.origin;
    const float up = above * glyph.size;
    const float down = below * glyph.size;
    switch (glyph.quarter_turns) {
        case 0:
            return {x, y - up, x + glyph.advance, y + down};
        case 1:
            return {x - down, y, x + up, y + glyph.advance};
        case 2:
            return {x - glyph.advance, y - down, x, y + up};
        default:
            return {x - up, y - glyph.advance, x + down, y};
    }
}

}  // namespace rfaudit::pdf
