// Finds the cells that a page's ruling lines enclose: snap and join the pieces, group those that meet, and take the
// smallest rectangles between them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "engine/model/place.hpp"

namespace rfaudit {

// A horizontal or vertical line; `at` is its position across its direction.
struct RuledLine {
    float at = 0;
    float from = 0;
    float to = 0;

    [[nodiscard]] float length() const { return to - from; }
};

class RuledGrid {
  public:
    // The rules must all hang together.
    RuledGrid(const std::vector<RuledLine>& horizontals, const std::vector<RuledLine>& verticals);

    [[nodiscard]] Box bounds() const { return {xs_.front(), ys_.front(), xs_.back(), ys_.back()}; }
    // By top, then left. They tile the bounds.
    [[nodiscard]] const std::vector<Box>& cells() const { return cells_; }
    [[nodiscard]] std::optional<std::size_t> cell_at(float x, float y) const;

  private:
    std::vector<float> xs_;
    std::vector<float> ys_;
    std::vector<Box> cells_;
    std::vector<std::uint32_t> owners_;  // the cell of each square between neighbouring lines, row by row
};

struct Ruled {
    std::vector<RuledGrid> grids;  // smallest first; each has two cells or more
    std::vector<RuledLine> bars;   // horizontals that meet no vertical
};

Ruled find_grids(const std::vector<Box>& rulings);

}  // namespace rfaudit
