// Glyphs become words. Writers draw a number in pieces, out of order, or twice for bold, and may draw spaces that have
// no width or no spaces at all, so it is where the glyphs stand that decides.
#pragma once

#include <vector>

#include "extractors/layout/drawn_page.hpp"
#include "extractors/pdf/painting.hpp"

namespace rfaudit::pdf {

// The words of the glyphs of one sight that run in one direction, on the page turned so that they are upright.
// Unpainted glyphs count as visible.
std::vector<Word> words_of(const Painting& painting, int quarter_turns, Sight sight);

}  // namespace rfaudit::pdf
