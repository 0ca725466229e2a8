// Flate decoding that, unlike PoDoFo's, stops at the size limit and tells when the data is incomplete.
#pragma once

#include <string_view>

#include "extractors/pdf/file.hpp"

namespace rfaudit::pdf {

Decoded inflate(std::string_view compressed);

}  // namespace rfaudit::pdf
