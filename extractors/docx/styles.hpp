// How a Word document's styles and direct formatting make a run look.
#pragma once

#include <array>
#include <map>
#include <pugixml.hpp>
#include <string_view>

namespace rfaudit::docx {

class Styles {
  public:
    // `styles` is the root of the part, or empty.
    explicit Styles(pugi::xml_node styles);

    // The styles that apply to a run, the most particular first: of its characters, its paragraph and its table.
    struct Look {
        pugi::xml_node direct;
        std::array<pugi::xml_node, 3> styles;
    };
    // `direct` holds the properties of a run in the paragraph, or of the paragraph's end.
    [[nodiscard]] Look look_of(pugi::xml_node direct, pugi::xml_node paragraph) const;

    // The run properties that decide one property of a look.
    [[nodiscard]] pugi::xml_node holder_of(const Look& look, std::string_view property) const;

    // For hidden and struck-out text: set by two kinds of style at once, it is off again.
    [[nodiscard]] bool is_toggled(const Look& look, std::string_view property) const;

    [[nodiscard]] bool starts_page(pugi::xml_node paragraph) const;

  private:
    [[nodiscard]] pugi::xml_node named(std::string_view id) const;
    [[nodiscard]] pugi::xml_node style_of(pugi::xml_node paragraph) const;
    // The nearest properties ("rPr" or "pPr") with `property`, from a style through those that it is based on.
    [[nodiscard]] pugi::xml_node inherited(pugi::xml_node style, std::string_view group,
                                           std::string_view property) const;

    std::map<std::string_view, pugi::xml_node> by_id_;
    pugi::xml_node usual_paragraph_;
    pugi::xml_node defaults_;
};

}  // namespace rfaudit::docx
