// Points, matrices, and the mapping from a page's own coordinates to the page as a viewer shows it.
#pragma once

#include <span>

#include "engine/model/place.hpp"
#include "extractors/pdf/file.hpp"

namespace rfaudit::pdf {

struct Point {
    float x = 0;
    float y = 0;
};

struct Matrix {
    float a = 1;
    float b = 0;
    float c = 0;
    float d = 1;
    float e = 0;
    float f = 0;

    // The identity, unless there are six numbers.
    static Matrix from(std::span<const float> numbers);

    [[nodiscard]] Point apply(Point point) const {
        return {a * point.x + c * point.y + e, b * point.x + d * point.y + f};
    }
    // The upright box around a transformed one.
    [[nodiscard]] Box apply(const Box& box) const;
    [[nodiscard]] Matrix then(const Matrix& next) const {
        const Point origin = next.apply(Point{e, f});
        return {a * next.a + b * next.c,
                a * next.b + b * next.d,
                c * next.a + d * next.c,
                c * next.b + d * next.d,
                origin.x,
                origin.y};
    }
    [[nodiscard]] Matrix inverse() const;
    [[nodiscard]] float determinant() const { return a * d - b * c; }
};

// A PDF rectangle, with its corners put in order; empty unless there are four numbers.
Box rectangle_from(std::span<const float> numbers);

struct PageFrame {
    Matrix to_shown;  // to points from the top left corner of the crop box, after /Rotate
    float width = 0;
    float height = 0;
};

PageFrame frame_of(const PageObject& page);

}  // namespace rfaudit::pdf
