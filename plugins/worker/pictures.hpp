// Pictures of a PDF's pages around its errors for the review page, and whole for the workbench.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "plugins/pipeline/outcome.hpp"

namespace rfaudit {

// None where pdftoppm is not installed, or cannot draw the page.
std::vector<Picture> pictures_of(std::string_view pdf, const std::vector<Finding>& findings,
                                 const std::string& password);
// One for each mark, whose index is its `finding`.
std::vector<Picture> pictures_of(std::string_view pdf, const std::vector<Mark>& marks, const std::string& password);

// A whole page, sharp enough for a large screen. As JPEG, since a PNG takes ten times as long. Throws ReadError.
std::string page_picture(std::string_view pdf, int page, const std::string& password);

}  // namespace rfaudit
