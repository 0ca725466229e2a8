// Puts a page's content streams and annotations together, to find what it shows and where.
#pragma once

#include <string_view>

#include "extractors/pdf/graphics_state.hpp"
#include "extractors/pdf/shared_resources.hpp"

namespace rfaudit::pdf {

// Paintings point into the fonts and forms that it keeps, so it must outlive them.
class Painter {
  public:
    explicit Painter(const File& file) : repaired_(file.repaired()), form_(file.catalog()["AcroForm"]), shared_(file) {}

    // The page's content, then the form fields and other annotations shown on it. Throws ReadError past a limit.
    Painting paint(const PageObject& page);

    // The given content in place of the page's own.
    Painting paint(const PageObject& page, std::string_view content);

  private:
    void paint_annotation(const Object& annotation, const PageObject& page, GraphicsState state, Painting& painting);
    // False if the annotation has none.
    bool paint_appearance(const Object& annotation, const PageObject& page, GraphicsState state, Painting& painting);

    bool repaired_;
    Object form_;
    SharedResources shared_;
};

}  // namespace rfaudit::pdf
