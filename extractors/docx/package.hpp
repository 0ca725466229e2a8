// The parts of a Word document, and the relationships between them.
#pragma once

#include <map>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "extractors/docx/archive.hpp"
#include "extractors/docx/xml.hpp"

namespace rfaudit::docx {

class Package {
  public:
    // The bytes must outlive the package.
    explicit Package(std::string_view bytes);

    [[nodiscard]] pugi::xml_node document() const { return document_; }
    Archive& archive() { return archive_; }

    // The root element of the part of that name; an empty node if there is none.
    pugi::xml_node part(const std::string& name);

    // The names of the parts of one kind that the part holding `node` refers to; for an empty node, the package itself.
    std::vector<std::string> names(pugi::xml_node node, std::string_view kind);

    // The root elements of the document's parts of one kind: "styles", "footnotes".
    std::vector<pugi::xml_node> parts(std::string_view kind);

    // What a relationship of the part holding `node` points to: a part's name, or an address outside. Else empty.
    std::string target(pugi::xml_node node, std::string_view id);

  private:
    struct Relationships {
        std::string folder;
        pugi::xml_node list;
    };
    Relationships relationships_of(pugi::xml_node node);

    Archive archive_;
    std::map<pugi::xml_node, std::string> names_;  // of the parts that were read
    pugi::xml_node document_;
};

}  // namespace rfaudit::docx
