// The connected spots of ink in a picture, on paper or shading of any tone.
#pragma once

#include <vector>

#include "extractors/ocr/image.hpp"

namespace rfaudit::ocr {

struct Blot {
    Area area;
    int pixels = 0;
};

// Long level lines are left out, so that letters which touch a ruling stay apart.
std::vector<Blot> blots_in(const Image& image);

}  // namespace rfaudit::ocr
