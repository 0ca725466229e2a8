// Tesseract's English model has no "±", and makes "13±1" into "1341". The sign is easy to know by its shape.
#pragma once

#include <optional>

#include "extractors/ocr/image.hpp"

namespace rfaudit::ocr {

// The first "±" in one line of print on paper of the given grey.
std::optional<Area> find_plus_minus(const Image& image, const Area& line, int paper);

}  // namespace rfaudit::ocr
