// What a reader sees of one Word paragraph, once its tracked changes are accepted.
#pragma once

#include <pugixml.hpp>
#include <string>
#include <vector>

#include "extractors/docx/styles.hpp"

namespace rfaudit::docx {

struct Paragraph {
    std::string chars;  // as in flow::Paragraph
    // The elements that it shows and that are no characters: drawings, objects, references to notes, field codes.
    std::vector<pugi::xml_node> anchored;
    bool runs_on = false;
};

Paragraph read_paragraph(pugi::xml_node paragraph, const Styles& styles);

}  // namespace rfaudit::docx
