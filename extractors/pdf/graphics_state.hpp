// The part of PDF's graphics state that decides where a mark lands and whether it can be seen.
#pragma once

#include "extractors/pdf/painting.hpp"

namespace rfaudit::pdf {

struct Ink {
    Colour colour;
    float alpha = 1;
    bool plain_space = true;  // colours are grey, RGB or CMYK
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
    bool clip_is_box = true;  // else `clip` is only its bounds
    Ink fill;
    Ink stroke;
    bool blends = false;
    bool masked = false;
    bool in_translucent_form = false;
    TextStyle text;

    [[nodiscard]] bool is_translucent() const { return fill.alpha < 0.95F || blends || masked || in_translucent_form; }
    // Whether a fill hides everything under its clipped box.
    [[nodiscard]] bool covers() const { return clip_is_box && !is_translucent(); }
};

}  // namespace rfaudit::pdf
