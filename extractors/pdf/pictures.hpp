// From the images drawn on a page to the pictures that a reader sees: writers cut a large one into strips.
#pragma once

#include <vector>

#include "extractors/ocr/scans.hpp"
#include "extractors/pdf/painting.hpp"

namespace rfaudit::pdf {

// `to_upright` leads from the page as shown to the page with its text upright. The pictures point into the file.
std::vector<ocr::Picture> pictures_of(const std::vector<PlacedImage>& images, const Matrix& to_upright);

}  // namespace rfaudit::pdf
