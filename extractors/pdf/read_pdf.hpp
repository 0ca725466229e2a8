// Reads a PDF into pages of lines and ruled tables.
#pragma once

#include <string_view>

#include "extractors/document.hpp"
#include "extractors/read_options.hpp"

namespace rfaudit {

// Throws ReadError. Not thread-safe, since PoDoFo is not.
Document read_pdf(std::string_view bytes, const ReadOptions& options);

}  // namespace rfaudit
