#include "extractors/pdf/path.hpp"

#include <algorithm>
#include <cmath>

#include "extractors/layout/drawn_page.hpp"
#include "extractors/limits.hpp"

namespace rfaudit::pdf {
namespace {

constexpr float thickest_ruling = 3.2F;
constexpr float largest_letter = 20;
constexpr float straight = 0.6F;  // how far a level or upright line may stray

bool is_on_page(const Box& clipped) {
    return clipped.width() >= 0 && clipped.height() >= 0;
}

bool is_thin(const Box& box) {
    return std::min(box.width(), box.height()) <= thickest_ruling;
}

bool is_tick_sized(const Box& box) {
    return box.width() > 5 && box.width() < 15 && std::abs(box.width() - box.height()) < 1;
}

void add_ruling(const Box& box, Colour fill, const GraphicsState& state, Painting& painting) {
    // A line on the very edge of the clip still shows by its thickness.
    const Box clipped = overlap(box, grown(state.clip, 1, 1));
    if (is_on_page(clipped) && clipped.width() + clipped.height() > 0) painting.rulings.push_back({clipped, fill});
}

Box between(Point one, Point other) {
    return {std::min(one.x, other.x), std::min(one.y, other.y), std::max(one.x, other.x), std::max(one.y, other.y)};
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

void Path::curve_to(Point point) {
    line_to(point);
    nodes_.back().curved = true;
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
    for (std::size_t index = 0; index < starts_.size(); ++index) {
        const auto nodes = subpath(index);
        const Outline outline = outline_of(nodes);
        if (outline.is_box && is_tick_sized(outline.bounds)) painting.squares.push_back(outline.bounds);
        if (is_outlined_letter(nodes, outline)) continue;
        for (std::size_t at = 1; at < nodes.size(); ++at) {
            if (nodes[at].curved) continue;
            const Box line = between(nodes[at - 1].point, nodes[at].point);
            const float stray = std::min(line.width(), line.height());
            const float length = std::max(line.width(), line.height());
            if (stray < straight && stray * 8 < length) {
                add_ruling(line, Colour::unknown(), state, painting);
            } else if (length > 5 && length < 50) {
                painting.slants.push_back(line);
            }
        }
    }
}

void Path::fill(const GraphicsState& state, Painting& painting) const {
    if (state.fill.alpha <= 0) return;
    const auto is_drawn = [&](std::size_t index) { return subpath(index).size() > 2; };
    const bool alone = starts_.size() == 1 || (starts_.size() == 2 && !is_drawn(1));  // else one may be a hole
    for (std::size_t index = 0; index < starts_.size(); ++index) {
        if (!is_drawn(index)) continue;
        const Outline outline = outline_of(subpath(index));
        const Box box = overlap(outline.bounds, state.clip);
        if (!is_on_page(box)) continue;
        const float length = std::max(box.width(), box.height());
        if (outline.curved && length < largest_letter) {
            ++painting.small_shapes;
        } else if (is_thin(box)) {
            if (outline.is_box || length > 10) add_ruling(box, state.fill.colour, state, painting);
        } else {
            const bool solid = outline.is_box && alone && state.covers();
            painting.patches.push_back({box, solid ? state.fill.colour : Colour::unknown(), painting.glyphs.size(),
                                        solid && state.fill.colour.known});
        }
    }
}

void Path::clip(GraphicsState& state) const {
    if (nodes_.empty()) return;
    const Outline outline = outline_of(nodes_);
    state.clip = overlap(state.clip, outline.bounds);
    state.clip_is_box &= outline.is_box;
}

void paint_picture(const GraphicsState& state, const Object& image, bool has_mask, Painting& painting) {
    const Box box = overlap(state.to_page.apply(Box{0, 0, 1, 1}), state.clip);
    if (!is_on_page(box)) return;
    const Matrix& matrix = state.to_page;
    const bool upright = std::abs(matrix.b) + std::abs(matrix.c) < 1 || std::abs(matrix.a) + std::abs(matrix.d) < 1;
    if (is_thin(box)) {
        add_ruling(box, Colour::unknown(), state, painting);
    } else {
        const bool opaque = upright && !has_mask && state.covers();
        painting.patches.push_back({box, Colour::unknown(), painting.glyphs.size(), opaque, true, image.identity()});
    }
}

}  // namespace rfaudit::pdf
