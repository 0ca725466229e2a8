// From a picture of print to the words and ruling lines that the layout code takes.
#pragma once

#include "extractors/layout/drawn_page.hpp"
#include "extractors/ocr/image.hpp"

namespace rfaudit::ocr {

// A picture made level, with its ruling lines lifted off. All measures that it gives are in points, on the picture as
// it came.
class Print {
  public:
    Print(Image image, float pixels_per_point);

    [[nodiscard]] std::size_t cell_count() const { return cells_.size(); }

    struct Reading {
        std::vector<Block> blocks;
        float confidence = 0;  // the mean over the letters
    };
    // `origin` is where the picture's top left corner lies on the page. Throws ProgramMissing and ProgramFailed.
    [[nodiscard]] Reading read(float origin_x = 0, float origin_y = 0) const;

  private:
    [[nodiscard]] Box unlevelled(const Box& box) const;

    float scale_;
    double slope_;
    Image image_;
    std::vector<Box> rulings_;
    std::vector<Area> cells_;
};

}  // namespace rfaudit::ocr
