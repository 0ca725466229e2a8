// Pictures of a PDF's pages around its errors, for the review page.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "plugins/pipeline/outcome.hpp"

namespace rfaudit {

// None where pdftoppm is not installed, or cannot draw the page.
std::vector<Picture> pictures_of(std::string_view pdf, const std::vector<Finding>& findings,
                                 const std::string& password);

}  // namespace rfaudit
