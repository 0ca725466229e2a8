// The exact outline of a fill or a clip that is no upright box.
#pragma once

#include <cstdint>
#include <vector>

#include "extractors/pdf/geometry.hpp"

namespace rfaudit::pdf {

// An index into a painting's shapes.
using ShapeId = std::int32_t;
inline constexpr ShapeId no_shape = -1;

enum class FillRule : std::uint8_t { nonzero, even_odd };

struct Shape {
    struct Side {
        Point from;
        Point to;
    };

    std::vector<Side> sides;  // of closed polygons
    FillRule rule = FillRule::nonzero;
    ShapeId within = no_shape;  // the clip that it was drawn under
};

// Every point is in no_shape.
inline bool is_in_shape(const std::vector<Shape>& shapes, ShapeId id, Point point) {
    while (id != no_shape) {
        const Shape& shape = shapes[static_cast<std::size_t>(id)];
        int winding = 0;
        for (const auto& [from, to] : shape.sides) {
            if ((from.y <= point.y) == (to.y <= point.y)) continue;
            const float crossing = from.x + (point.y - from.y) * (to.x - from.x) / (to.y - from.y);
            if (crossing > point.x) winding += to.y > from.y ? 1 : -1;
        }
        if ((shape.rule == FillRule::even_odd ? winding % 2 : winding) == 0) return false;
        id = shape.within;
    }
    return true;
}

}  // namespace rfaudit::pdf
