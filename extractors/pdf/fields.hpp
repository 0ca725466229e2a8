// Form fields and text boxes keep their text as a value, beside an appearance that may be missing or out of date.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "extractors/pdf/graphics_state.hpp"

namespace rfaudit::pdf {

struct TypedText {
    std::string text;       // UTF-8
    float size = 0;         // 0: to fit
    int alignment = 0;      // left, centre or right
    int quarter_turns = 0;  // anticlockwise
    bool wraps = false;
};

// Empty for an annotation that has no text of its own. `form` is the catalog's AcroForm.
std::optional<TypedText> typed_text_of(const Object& annotation, const Object& form);

// Sets the text in the annotation's rectangle, as a viewer would. `letters` is a font of UTF-8.
void typeset(const TypedText& typed, Box rectangle, GraphicsState state, Font& letters, Painting& painting);

// Whether two texts hold the same numbers, allowing for the rounding and grouping of a field's format.
bool shows_the_same_numbers(std::string_view shown, std::string_view value);

}  // namespace rfaudit::pdf
