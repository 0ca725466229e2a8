// What a reader sees of one Word paragraph, once its tracked changes are accepted.
#pragma once

#include <functional>
#include <map>
#include <pugixml.hpp>
#include <string>
#include <vector>

namespace rfaudit::docx {

// The run properties of each character style, by its id.
using Styles = std::map<std::string, pugi::xml_node, std::less<>>;

struct Paragraph {
    std::string chars;  // with '\t', '\n' for a line break and '\f' for a page break; equations in linear form
    std::vector<pugi::xml_node> text_boxes;
    std::vector<std::string> objects;  // the program behind each embedded object: "Excel.Sheet.12"
    bool runs_on = false;              // its end was deleted, which joins it to the next
};

Paragraph read_paragraph(pugi::xml_node paragraph, const Styles& styles);

}  // namespace rfaudit::docx
