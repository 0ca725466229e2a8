// The path being built. Painting it leaves only what layout needs: ruling lines, and areas that text may lie on.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "extractors/pdf/graphics_state.hpp"

namespace rfaudit::pdf {

class Path {
  public:
    // Points are on the page, not in user space.
    void move_to(Point point);
    void line_to(Point point);
    void curve_to(Point first_control, Point second_control, Point end);
    void close();
    void clear();

    [[nodiscard]] Point current() const { return nodes_.empty() ? Point{} : nodes_.back().point; }
    [[nodiscard]] std::optional<Box> bounds() const;

    void stroke(const GraphicsState& state, Painting& painting) const;
    void fill(FillRule rule, const GraphicsState& state, Painting& painting) const;
    void clip(FillRule rule, GraphicsState& state, Painting& painting) const;

  private:
    struct Node {
        Point point;
        bool curved = false;  // on the way here
        Point first_control;
        Point second_control;
    };
    struct Outline {
        Box bounds;
        bool is_box = false;
        bool curved = false;
    };

    [[nodiscard]] std::span<const Node> subpath(std::size_t index) const;
    [[nodiscard]] bool is_single() const;
    // Adds the path to the painting's shapes, unless it is too intricate.
    std::optional<ShapeId> keep_shape(FillRule rule, const GraphicsState& state, Painting& painting) const;
    static std::vector<Point> flattened(std::span<const Node> nodes);
    static Outline outline_of(std::span<const Node> nodes);
    static bool is_outlined_letter(std::span<const Node> nodes, const Outline& outline);

    std::vector<Node> nodes_;
    std::vector<std::size_t> starts_;
};

// Adds a picture that fills the unit square. One that is stretched to a hairline is a ruling.
void paint_picture(const GraphicsState& state, const Object& image, bool has_mask, Painting& painting);

}  // namespace rfaudit::pdf
