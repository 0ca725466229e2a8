// The text position inside a text object, and the glyphs that showing a string there leaves on the page.
#pragma once

#include <string_view>

#include "extractors/pdf/graphics_state.hpp"

namespace rfaudit::pdf {

class Pen {
  public:
    void place(const Matrix& matrix) { text_ = line_ = matrix; }
    void start_line(float x, float y) { place(Matrix{1, 0, 0, 1, x, y}.then(line_)); }
    // A number in a TJ array.
    void kern(float thousandths, const TextStyle& style);
    void show(std::string_view bytes, const GraphicsState& state, bool switched_off, Painting& painting);

  private:
    void advance(float distance);

    Matrix text_;
    Matrix line_;
};

}  // namespace rfaudit::pdf
