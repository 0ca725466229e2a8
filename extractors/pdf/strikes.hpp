// Text with a line through it has been withdrawn, and a reader passes over it.
#pragma once

#include "extractors/pdf/painting.hpp"

namespace rfaudit::pdf {

// Marks such glyphs as struck, and takes the lines that strike them out of the rulings.
void judge_strikes(Painting& painting);

}  // namespace rfaudit::pdf
