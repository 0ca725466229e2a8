// Signs that writers draw with strokes and not with a font: roots and tick boxes.
#pragma once

#include "extractors/layout/drawn_page.hpp"
#include "extractors/pdf/painting.hpp"

namespace rfaudit::pdf {

// Adds them as words to a page that is turned so that text running in the given direction is upright.
void add_drawn_signs(DrawnPage& drawn, const Painting& painting, int quarter_turns);

}  // namespace rfaudit::pdf
