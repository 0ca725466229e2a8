// Reads plain text, Markdown, CSV and HTML into the page model.
#pragma once

#include <string_view>

#include "extractors/document.hpp"
#include "extractors/read_options.hpp"

namespace rfaudit {

// Form feeds part the pages. Tables with delimiters become Table blocks; space-aligned ones are left to tidy().
Document read_text(std::string_view bytes, const ReadOptions& options = {});

}  // namespace rfaudit
