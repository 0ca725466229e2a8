#include "extractors/pdf/path.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "extractors/layout/drawn_page.hpp"
#include "extractors/limits.hpp"

namespace rfaudit::pdf {
namespace {

constexpr float thickest_ruling = 3.2F;
constexpr float largest_letter = 20;
constexpr std::size_t most_nodes = 100;   // in a path whose shape is kept
constexpr std::size_t simple_shape = 12;  // a disc or a rounded box has fewer nodes, and most letters more
constexpr float straight = 0.6F;          // how far a level or upright line may stray

bool is_on_page(const Box& clipped) {
    return clipped.width() >= 0 && clipped.height() >= 0;
}

bool is_thin(const Box& box) {
    return std::min(box.width(), box.height()) <= thickest_ruling;
}

bool is_tick_sized(const Box& box) {
    return box.width() > 5 && box.width() < 15 && std::abs(box.width() - box.height()) < 1;
}

void add_ruling(const Box& box, Colour fill, Colour ink, const GraphicsState& state, Painting& painting) {
    // A line on the very edge of the clip still shows by its thickness.
    const Box clipped = overlap(box, grown(state.clip, 1, 1));
    if (is_on_page(clipped) && clipped.width() + clipped.height() > 0) {
        painting.rulings.push_back({clipped, fill, ink, painting.patches.size()});
    }
}

Box between(Point one, Point other) {
    return {std::min(one.x, other.x), std::min(one.y, other.y), std::max(one.x, other.x), std::max(one.y, other.y)};
}

Point on_curve(Point from, Point first, Point second, Point to, float t) {
    const float s = 1 - t;
    const auto mix = [&](float Point::*axis) {
        return s * s * s * from.*axis + 3 * s * s * t * first.*axis + 3 * s * t * t * second.*axis +
               t * t * t * to.*axis;
    };
    return {mix(&Point::x), mix(&Point::y)};
}

void add_polygon(Shape& shape, std::span<const Point> corners) {
    Point previous = corners.back();
    for (const Point corner : corners) shape.sides.push_back({std::exchange(previous, corner), corner});
}

ShapeId add_shape(Shape shape, Painting& painting) {
    painting.shapes.push_back(std::move(shape));
    return static_cast<ShapeId>(painting.shapes.size() - 1);
}

Box bounds_of(const Shape& shape) {
    Box bounds = between(shape.sides[0].from, shape.sides[0].to);
    for (const auto& [from, to] : shape.sides) bounds = bounds.united(between(from, to));
    return bounds;
}

// A broad stroke, such as a white one over a number, covers as a fill does.
void add_band(Point from, Point to, float width, const GraphicsState& state, Painting& painting) {
    const float length = std::hypot(to.x - from.x, to.y - from.y);
    if (!(length > 0)) return;
    const float x = (to.y - from.y) / length * width / 2;
    const float y = (from.x - to.x) / length * width / 2;
    Shape band{.within = state.clip_shape};
    add_polygon(band,
                std::array<Point, 4>{
                    {{from.x + x, from.y + y}, {to.x + x, to.y + y}, {to.x - x, to.y - y}, {from.x - x, from.y - y}}});
    const Box box = overlap(bounds_of(band), state.clip);
    if (!is_on_page(box)) return;
    const bool opaque = state.covers() && state.stroke.alpha >= 0.95F && !state.stroke.is_pattern;
    painting.patches.push_back({box, opaque ? state.stroke.colour : Colour::unknown(), painting.glyphs.size(), opaque,
                                false, add_shape(std::move(band), painting)});
}

}  // namespace

void Path::move_to(Point point) {
    starts_.push_back(nodes_.size());
    line_to(point);
}

void Path::line_to(Point point) {
    if (starts_.empty()) starts_.push_back(0);
    limits::enforce(limits::page_marks, nodes_.size());
    nodes_.push_back({point});
}

void Path::curve_to(Point first_control, Point second_control, Point end) {
    line_to(end);
    nodes_.back() = {end, true, first_control, second_control};
}

void Path::close() {
    if (!starts_.empty()) line_to(nodes_[starts_.back()].point);
}

void Path::clear() {
    nodes_.clear();
    starts_.clear();
}

std::span<const Path::Node> Path::subpath(std::size_t index) const {
    const std::size_t end = index + 1 < starts_.size() ? starts_[index + 1] : nodes_.size();
    return std::span(nodes_).subspan(starts_[index], end - starts_[index]);
}

Path::Outline Path::outline_of(std::span<const Node> nodes) {
    Outline outline{between(nodes[0].point, nodes[0].point), nodes.size() >= 4 && nodes.size() <= 6};
    Point previous = nodes.back().point;
    for (const Node& node : nodes) {
        const Box side = between(previous, node.point);
        outline.bounds = outline.bounds.united(side);
        outline.curved |= node.curved;
        outline.is_box &= !node.curved && std::min(side.width(), side.height()) < straight;
        previous = node.point;
    }
    return outline;
}

// Some writers make bold by stroking each letter's outline, whose straight parts are no rulings.
bool Path::is_outlined_letter(std::span<const Node> nodes, const Outline& outline) {
    const Box gap = between(nodes.front().point, nodes.back().point);
    const bool is_closed = nodes.size() > 3 && gap.width() + gap.height() < 0.01F;
    return is_closed && std::max(outline.bounds.width(), outline.bounds.height()) < largest_letter &&
           (!outline.is_box || is_thin(outline.bounds));
}

void Path::stroke(const GraphicsState& state, Painting& painting) const {
    if (state.stroke.alpha <= 0) return;
    const float width = state.line_width * std::sqrt(std::abs(state.to_page.determinant()));
    for (std::size_t index = 0; index < starts_.size(); ++index) {
        const auto nodes = subpath(index);
        const Outline outline = outline_of(nodes);
        if (width > thickest_ruling && nodes_.size() <= most_nodes) {
            const std::vector<Point> points = flattened(nodes);
            for (std::size_t at = 1; at < points.size(); ++at)
                add_band(points[at - 1], points[at], width, state, painting);
            if (width > 2 * thickest_ruling) continue;
        }
        if (outline.is_box && is_tick_sized(outline.bounds)) painting.squares.push_back(outline.bounds);
        if (is_outlined_letter(nodes, outline)) continue;
        for (std::size_t at = 1; at < nodes.size(); ++at) {
            if (nodes[at].curved) continue;
            const Box line = between(nodes[at - 1].point, nodes[at].point);
            const float stray = std::min(line.width(), line.height());
            const float length = std::max(line.width(), line.height());
            if (stray < straight && stray * 8 < length) {
                add_ruling(line, Colour::unknown(), state.stroke.colour, state, painting);
            } else if (length > 5 && length < 50) {
                painting.slants.push_back(line);
            }
        }
    }
}

std::optional<Box> Path::bounds() const {
    return nodes_.empty() ? std::nullopt : std::optional(outline_of(nodes_).bounds);
}

bool Path::is_single() const {
    return starts_.size() == 1 || (starts_.size() == 2 && subpath(1).size() <= 2);
}

std::vector<Point> Path::flattened(std::span<const Node> nodes) {
    std::vector<Point> points;
    for (const Node& node : nodes) {
        if (node.curved && !points.empty()) {
            const Point from = points.back();
            for (const float t : {0.25F, 0.5F, 0.75F})
                points.push_back(on_curve(from, node.first_control, node.second_control, node.point, t));
        }
        points.push_back(node.point);
    }
    return points;
}

std::optional<ShapeId> Path::keep_shape(FillRule rule, const GraphicsState& state, Painting& painting) const {
    if (is_single() && outline_of(subpath(0)).is_box) return state.clip_shape;
    constexpr std::size_t most_shapes = 20000;
    if (nodes_.size() > most_nodes || painting.shapes.size() > most_shapes) return std::nullopt;
    Shape shape{.rule = rule, .within = state.clip_shape};
    for (std::size_t index = 0; index < starts_.size(); ++index) add_polygon(shape, flattened(subpath(index)));
    return add_shape(std::move(shape), painting);
}

void Path::fill(FillRule rule, const GraphicsState& state, Painting& painting) const {
    if (state.fill.alpha <= 0) return;
    const std::size_t first_patch = painting.patches.size();
    for (std::size_t index = 0; index < starts_.size(); ++index) {
        const auto nodes = subpath(index);
        if (nodes.size() <= 2) continue;
        Outline outline = outline_of(nodes);
        if (outline.curved && nodes.size() < simple_shape) {
            for (const Point point : flattened(nodes)) outline.bounds = outline.bounds.united(between(point, point));
        }
        const Box box = overlap(outline.bounds, state.clip);
        if (!is_on_page(box)) continue;
        const float length = std::max(box.width(), box.height());
        const bool is_small = outline.curved && length < largest_letter;
        if (is_small) ++painting.small_shapes;
        if (is_thin(box)) {
            if (!is_small && (outline.is_box || length > 10))
                add_ruling(box, state.fill.colour, state.fill.colour, state, painting);
        } else if (!is_small || nodes_.size() < simple_shape) {
            painting.patches.push_back({box, Colour::unknown(), painting.glyphs.size()});
        }
    }
    if (painting.patches.size() == first_patch) return;
    const auto shape = keep_shape(rule, state, painting);
    for (Patch& patch : std::span(painting.patches).subspan(first_patch)) {
        patch.shape = shape.value_or(no_shape);
        patch.opaque = shape && state.covers() && !state.fill.is_pattern;
        if (patch.opaque) patch.colour = state.fill.colour;
    }
}

void Path::clip(FillRule rule, GraphicsState& state, Painting& painting) const {
    if (nodes_.empty()) return;
    const auto shape = keep_shape(rule, state, painting);
    const bool is_shaped = shape && *shape != state.clip_shape;
    state.clip = overlap(state.clip, is_shaped ? bounds_of(painting.shapes.back()) : outline_of(nodes_).bounds);
    state.clip_shape = shape.value_or(state.clip_shape);
    state.clip_is_known &= shape.has_value();
}

void paint_picture(const GraphicsState& state, const Object& image, bool has_mask, Painting& painting) {
    const Matrix& matrix = state.to_page;
    const Box box = overlap(matrix.apply(Box{0, 0, 1, 1}), state.clip);
    if (!is_on_page(box)) return;
    painting.images.push_back({image, matrix, box});
    if (is_thin(box)) return add_ruling(box, Colour::unknown(), Colour::unknown(), state, painting);
    ShapeId shape = state.clip_shape;
    if (std::abs(matrix.b) + std::abs(matrix.c) >= 1 && std::abs(matrix.a) + std::abs(matrix.d) >= 1) {
        Shape askew{.within = shape};
        add_polygon(askew, std::array{matrix.apply(Point{0, 0}), matrix.apply(Point{1, 0}), matrix.apply(Point{1, 1}),
                                      matrix.apply(Point{0, 1})});
        shape = add_shape(std::move(askew), painting);
    }
    painting.patches.push_back(
        {box, Colour::unknown(), painting.glyphs.size(), !has_mask && state.covers(), true, shape});
}

}  // namespace rfaudit::pdf
