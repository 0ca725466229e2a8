// The targets that take the inside of a PDF dictionary.
#pragma once

#include <string_view>

namespace rfaudit::fuzz {

// The entries of an annotation, a line break, and those of a layer's membership dictionary.
void annotation(std::string_view input);

// The entries of an image, a line break, and its data.
void image(std::string_view input);

// A line for a page's content, for each of two structure elements (objects 5 and 6), and for the tree of parents.
void tags(std::string_view input);

}  // namespace rfaudit::fuzz
