// Decides what a reader sees of a painting. A value patched with a white box is still in the file, and must not be
// the one that is audited.
#pragma once

#include "extractors/pdf/painting.hpp"

namespace rfaudit::pdf {

// Marks the glyphs that are covered or have the colour of their ground as hidden, keeps as unpainted only those that
// transcribe a picture, and drops the rulings that are mere strips of a cell's shading.
void judge_sight(Painting& painting);

}  // namespace rfaudit::pdf
