// What a Word paragraph shows besides characters: pictures, text boxes and embedded objects.
#pragma once

#include <pugixml.hpp>
#include <vector>

#include "extractors/docx/package.hpp"
#include "extractors/flow/content.hpp"

namespace rfaudit::docx {

// Adds the pictures and objects of a "drawing", "pict" or "object" element, and gives the content of its text boxes.
// The package must outlive the pictures.
std::vector<pugi::xml_node> add_drawing(pugi::xml_node drawing, Package& package, int line, flow::Content& content);

// Whether more than a sliver is cut from a "blip" or an "imagedata".
bool is_cropped(pugi::xml_node image);

}  // namespace rfaudit::docx
