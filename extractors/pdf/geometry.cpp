#include "extractors/pdf/geometry.hpp"

#include <utility>

#include "extractors/layout/drawn_page.hpp"

namespace rfaudit::pdf {

Matrix Matrix::from(std::span<const float> numbers) {
    if (numbers.size() != 6) return {};
    return {numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]};
}

Box Matrix::apply(const Box& box) const {
    const auto corner = [&](float x, float y) {
        const Point point = apply(Point{x, y});
        return Box{point.x, point.y, point.x, point.y};
    };
    return corner(box.left, box.top)
        .united(corner(box.right, box.top))
        .united(corner(box.left, box.bottom))
        .united(corner(box.right, box.bottom));
}

Matrix Matrix::inverse() const {
    const float scale = 1 / determinant();
    return {d * scale, -b * scale, -c * scale, a * scale, (c * f - d * e) * scale, (b * e - a * f) * scale};
}

Box rectangle_from(std::span<const float> numbers) {
    if (numbers.size() != 4) return {};
    return Matrix().apply(Box{numbers[0], numbers[1], numbers[2], numbers[3]});
}

PageFrame frame_of(const PageObject& page) {
    constexpr Box us_letter{0, 0, 612, 792};
    Box box = rectangle_from(page.media_box.numbers());
    if (area_of(box) < 1) box = us_letter;
    if (const Box cropped = overlap(box, rectangle_from(page.crop_box.numbers())); area_of(cropped) >= 1) box = cropped;

    PageFrame frame{{1, 0, 0, -1, -box.left, box.bottom}, box.width(), box.height()};
    for (int turns = (page.rotate.integer() / 90 % 4 + 4) % 4; turns > 0; --turns) {
        frame.to_shown = frame.to_shown.then({0, 1, -1, 0, frame.height, 0});
        std::swap(frame.width, frame.height);
    }
    return frame;
}

}  // namespace rfaudit::pdf
