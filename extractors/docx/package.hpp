// The ZIP container of a Word document, and the XML parts in it.
#pragma once

#include <cstddef>
#include <deque>
#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

struct zip;

namespace rfaudit::docx {

// Prefixes are the writer's choice, so elements and attributes go by their local names.
std::string_view name_of(pugi::xml_node node);
pugi::xml_node child(pugi::xml_node node, std::string_view name);
std::string_view attribute(pugi::xml_node node, std::string_view name);

// The "val" of a child, which is how most properties are written.
inline std::string_view value_of(pugi::xml_node node, std::string_view name) {
    return attribute(child(node, name), "val");
}

// A property that is on when it is present, unless its value says otherwise.
bool is_on(pugi::xml_node properties, std::string_view name);

// Of a property that is a whole number; 0 if it is absent.
int number_of(pugi::xml_node properties, std::string_view name);

class Package {
  public:
    // The bytes must outlive the package.
    explicit Package(std::string_view bytes);

    [[nodiscard]] pugi::xml_node document() const { return document_; }

    // The root elements of the document's parts of one kind: "styles", "header".
    std::vector<pugi::xml_node> parts(std::string_view kind);

  private:
    std::string inflate(const std::string& name);
    pugi::xml_node load(const std::string& name);

    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::deque<pugi::xml_document> loaded_;
    std::size_t inflated_ = 0;
    std::string folder_;
    pugi::xml_node document_;
    pugi::xml_node relationships_;
};

}  // namespace rfaudit::docx
