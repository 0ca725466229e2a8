// What a page's content puts on the paper, in points from the top left corner of the page as a viewer shows it.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/model/place.hpp"
#include "extractors/pdf/font.hpp"
#include "extractors/pdf/geometry.hpp"
#include "extractors/pdf/shape.hpp"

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
    struck,     // with a line through it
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
    bool opens_string = false;
};

// A filled area or a picture: it may be the ground of later text, or cover earlier text.
struct Patch {
    Box box;
    Colour colour;
    std::size_t glyphs_before = 0;
    bool opaque = false;  // wherever its box and its shape meet
    bool picture = false;
    ShapeId shape = no_shape;
};

struct PlacedImage {
    Object image;    // empty for an inline one
    Matrix to_page;  // from the unit square
    Box box;         // what the clip leaves of it
};

// The file gives two texts for one place.
struct Conflict {
    std::string audited;
    std::string other;
    Box box;
};

struct Ruling {
    Box box;
    Colour fill;  // unknown if it is stroked
    Colour ink;   // of its fill or stroke
    std::size_t patches_before = 0;
};

struct Painting {
    float width = 0;
    float height = 0;
    float scale = 1;            // points to each of the page's own units
    std::vector<Glyph> glyphs;  // in the order drawn, as are the patches
    std::vector<Patch> patches;
    std::vector<Ruling> rulings;
    std::vector<Shape> shapes;
    std::vector<PlacedImage> images;
    std::vector<Conflict> conflicts;
    std::vector<Box> struck_areas;   // by a reviewer's annotation
    std::vector<Box> slants;         // around short sloping strokes, of which root signs are drawn
    std::vector<Box> squares;        // stroked, and the size of a tick box
    std::size_t small_shapes = 0;    // filled curves the size of a letter: many mean text turned to outlines
    std::size_t slanted_glyphs = 0;  // left out, as watermarks
    bool damaged = false;            // some content was lost

    void drop_glyphs_from(std::size_t first) {
        glyphs.resize(first);
        for (auto patch = patches.rbegin(); patch != patches.rend() && patch->glyphs_before > first; ++patch) {
            patch->glyphs_before = first;
        }
    }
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

// There must be at least one glyph.
inline Box box_of(std::span<const Glyph> glyphs, float above, float below) {
    Box box = box_of(glyphs.front(), above, below);
    for (const Glyph& glyph : glyphs) box = box.united(box_of(glyph, above, below));
    return box;
}

// In the order drawn, with the spaces that were drawn.
inline std::string text_of(std::span<const Glyph> glyphs) {
    std::string text;
    for (const Glyph& glyph : glyphs) {
        text += glyph.character->text;
        if (glyph.space_follows && &glyph != &glyphs.back()) text += ' ';
    }
    return text;
}

}  // namespace rfaudit::pdf
