// Reads an OpenDocument text into the page model, with its tracked changes taken as accepted.
#pragma once

#include <string_view>

#include "extractors/document.hpp"
#include "extractors/read_options.hpp"

namespace rfaudit {

// Span::line counts the body's paragraphs and headings from 1, as for Word; so does the document's format.
Document read_odt(std::string_view bytes, const ReadOptions& options = {});

}  // namespace rfaudit
