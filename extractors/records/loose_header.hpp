// The header of a table that has lost its shape is running text. This finds it, and shares it out among the columns.
#pragma once

#include "extractors/records/labels.hpp"

namespace rfaudit {

// The part of the text before a table's first figure that comes after the last sentence or formula.
Range header_in(const PlainText& text, Range lead, const Reader& reader);

// A label for each of `width` columns, or none if the header does not come to that many.
std::vector<Range> labels_in(const PlainText& text, Range header, std::size_t width, const Reader& reader);

}  // namespace rfaudit
