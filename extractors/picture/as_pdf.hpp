// A PNG, JPEG or TIFF file becomes a scanned PDF, and so is read exactly as scans are.
#pragma once

#include <string>
#include <string_view>

namespace rfaudit {

// A page for each picture in the file, dark on light and at the size that suits OCR. Throws ReadError.
std::string picture_as_pdf(std::string_view bytes);

}  // namespace rfaudit
