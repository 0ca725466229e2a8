// Reads a Word document into the page model, with its tracked changes taken as accepted.
#pragma once

#include <string_view>

#include "extractors/document.hpp"
#include "extractors/read_options.hpp"

namespace rfaudit {

// Span::line counts the body's paragraphs from 1, those in tables included.
Document read_docx(std::string_view bytes, const ReadOptions& options = {});

}  // namespace rfaudit
