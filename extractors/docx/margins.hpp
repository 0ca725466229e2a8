// The page headers and footers that a Word document shows; it may keep others that it does not.
#pragma once

#include <pugixml.hpp>
#include <string_view>
#include <vector>

#include "extractors/docx/package.hpp"

namespace rfaudit::docx {

// The root elements of the parts of one kind, "header" or "footer", in the order in which they first appear.
std::vector<pugi::xml_node> shown_margins(Package& package, std::string_view kind);

}  // namespace rfaudit::docx
