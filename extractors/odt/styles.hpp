// The styles of an OpenDocument text.
#pragma once

#include <map>
#include <pugixml.hpp>
#include <string_view>
#include <utility>

namespace rfaudit::odt {

class Styles {
  public:
    // Each file of a document has automatic styles and fonts of its own; `common` holds the styles that all share.
    Styles(pugi::xml_node file, pugi::xml_node common);

    // An attribute of a style's properties ("text-properties"), or of the nearest parent that has it. Else empty.
    [[nodiscard]] std::string_view property(std::string_view family, std::string_view style, std::string_view group,
                                            std::string_view name) const;

    // The page style that a paragraph or table of this style starts; empty if it starts none.
    [[nodiscard]] std::string_view master_page(std::string_view family, std::string_view style) const;

    // The family of a declared font.
    [[nodiscard]] std::string_view font(std::string_view name) const;

  private:
    void add(pugi::xml_node list);
    // Gives the first value that `find` has for the style or one of its parents.
    template <typename Find>
    std::string_view inherited(std::string_view family, std::string_view style, Find find) const;

    std::map<std::pair<std::string_view, std::string_view>, pugi::xml_node> by_name_;  // the family first
    std::map<std::string_view, std::string_view> fonts_;
};

}  // namespace rfaudit::odt
