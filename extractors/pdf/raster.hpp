// The pixels of an image object, in grey. Rendering its page would cost ten times as much.
#pragma once

#include "extractors/ocr/image.hpp"
#include "extractors/pdf/file.hpp"

namespace rfaudit::pdf {

// Laid on white where it has a soft mask, and shrunk by a whole factor while it stays `least_width` wide. There is no
// image where the compression or the colour space is a rare one.
ocr::Sample decode_image(const Object& image, int least_width);

}  // namespace rfaudit::pdf
