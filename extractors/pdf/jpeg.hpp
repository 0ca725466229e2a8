// JPEG pictures, in grey.
#pragma once

#include <string_view>

#include "extractors/ocr/image.hpp"

namespace rfaudit::pdf {

// Shrunk by up to eight times while it stays `least_width` wide, which spares most of the work.
ocr::Sample decode_jpeg(std::string_view file, int least_width);

}  // namespace rfaudit::pdf
