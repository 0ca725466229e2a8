// The part of PDF's graphics state that decides where a mark lands and whether it can be seen.
#pragma once

#include "extractors/pdf/lexer.hpp"
#include "extractors/pdf/painting.hpp"

namespace rfaudit::pdf {

struct Ink {
    Colour colour;
    float alpha = 1;
    bool plain_space = true;  // colours are grey, RGB or CMYK
    bool is_pattern = false;  // which may have holes
};

struct TextStyle {
    Font* font = nullptr;
    float size = 0;
    float character_spacing = 0;
    float word_spacing = 0;
    float horizontal_scale = 1;
    float leading = 0;
    float rise = 0;
    int render_mode = 0;
};

struct GraphicsState {
    Matrix to_page;
    Box clip;
    ShapeId clip_shape = no_shape;  // where `clip` is only its bounds
    bool clip_is_known = true;      // false if its shape is too intricate to keep
    float line_width = 1;
    Ink fill;
    Ink stroke;
    bool blends = false;
    bool masked = false;
    bool in_translucent_form = false;
    TextStyle text;

    [[nodiscard]] bool is_translucent() const { return fill.alpha < 0.95F || blends || masked || in_translucent_form; }
    // Whether a fill hides everything under it.
    [[nodiscard]] bool covers() const { return clip_is_known && !is_translucent(); }
};

// What an ExtGState dictionary sets; Word names one before nearly every string.
struct Parameters {
    Object fill_alpha;
    Object stroke_alpha;
    Object blend_mode;
    Object mask;
    Object font;
    Object line_width;

    static Parameters from(const Object& entries);
    // All but the font.
    void apply_to(GraphicsState& state) const;
};

Colour colour_from(std::span<const Token> operands);

// Grey, RGB or CMYK.
bool is_plain_space(std::string_view family);

}  // namespace rfaudit::pdf
