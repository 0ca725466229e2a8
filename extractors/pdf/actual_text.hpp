// Marked content may say what its glyphs or shapes stand for. That overrules what the fonts say.
#pragma once

#include <string_view>

#include "extractors/pdf/painting.hpp"

namespace rfaudit::pdf {

// How much a painting held when the marked content began.
struct Progress {
    std::size_t glyphs = 0;
    std::size_t rulings = 0;
};

// Whether shapes within this box could be a sign, or a line of letters.
bool could_be_writing(const Box& drawn);

// Puts `text` in the place of the glyphs painted since `start` or, if there are none, of the shapes within `drawn`.
// `letters` is a font of UTF-8.
void put_actual_text(std::string_view text, Progress start, const std::optional<Box>& drawn, Font& letters,
                     Painting& painting);

}  // namespace rfaudit::pdf
