// Finds the ruling lines in a picture of a page and rubs them out: tesseract takes them for letters.
#pragma once

#include <vector>

#include "extractors/ocr/image.hpp"

namespace rfaudit::ocr {

// The image is level, at about 300 dots an inch.
std::vector<Area> lift_rulings(Image& image);

}  // namespace rfaudit::ocr
