// What a reader sees of one OpenDocument paragraph, once its tracked changes are accepted.
#pragma once

#include <functional>
#include <optional>
#include <pugixml.hpp>
#include <set>
#include <string>
#include <vector>

#include "extractors/odt/styles.hpp"

namespace rfaudit::odt {

// Most writers keep deleted text apart. Some leave it in place, between two marks that may be paragraphs apart.
class Deletions {
  public:
    // Takes in a "tracked-changes" element, or the mark at either end of a change. Other elements are passed over.
    void note(pugi::xml_node node);
    [[nodiscard]] bool inside() const { return !open_.empty(); }

  private:
    std::set<std::string_view> ids_;
    std::set<std::string_view> open_;
};

struct Paragraph {
    std::string chars;                     // as in flow::Paragraph
    std::vector<pugi::xml_node> anchored;  // the frames, shapes and notes that it shows
    bool runs_on = false;
};

// The characters that a frame or a form's control stands for, if it is a formula or shows a value.
using Inlined = std::function<std::optional<std::string>(pugi::xml_node)>;

Paragraph read_paragraph(pugi::xml_node paragraph, const Styles& styles, Deletions& deletions, const Inlined& inlined);

// A frame, a shape or a group of them.
bool is_drawing(pugi::xml_node node);

}  // namespace rfaudit::odt
