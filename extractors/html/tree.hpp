// HTML parsed as a browser does it, however ill-formed it is.
#pragma once

#include <pugixml.hpp>
#include <string_view>
#include <unordered_map>

namespace rfaudit::html {

// Names are in lower case. Comments and templates are left out.
class Tree {
  public:
    // Takes UTF-8. Throws a ReadError if elements nest too deeply.
    Tree(std::string_view text, int first_line);

    [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
    // Where an element or a text starts in the file.
    [[nodiscard]] int line_of(pugi::xml_node node) const { return lines_.at(node.internal_object()); }

  private:
    struct Copier;

    pugi::xml_document document_;
    std::unordered_map<const void*, int> lines_;
};

}  // namespace rfaudit::html
