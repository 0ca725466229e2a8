// A page as a PDF or a scan gives it: words with boxes, and ruling lines.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "extractors/document.hpp"

namespace rfaudit {

// Letters of one size on one baseline, with no space among them.
struct Word {
    std::string text;
    Box box;  // with the text upright
    float baseline = 0;
    float size = 0;  // of the font, in points
    float confidence = 1;
    bool space_follows = true;  // if not, it is joined to a word that touches it
    bool sideways = false;      // a whole line that runs across the others, as in a narrow column's header
};

struct DrawnPage {
    std::vector<Word> words;
    std::vector<Box> rulings;  // thin, horizontal or vertical
};

// The lines and ruled tables of a page, in reading order.
std::vector<Block> lay_out(const DrawnPage& page);

// Calls `visit` with a line, or with the text of each cell of a table.
template <class AnyBlock, class Visitor>
void visit_texts(AnyBlock& block, Visitor visit) {
    if (auto* table = std::get_if<Table>(&block)) {
        for (auto& cell : table->cells) visit(cell.text);
    } else {
        visit(std::get<Text>(block));
    }
}

// For blocks that were laid out in a frame of their own: `to_page` maps a Box to a Box.
template <class Mapping>
void move_spans(std::vector<Block>& blocks, Mapping to_page) {
    for (Block& block : blocks) {
        visit_texts(block, [&](Text& text) {
            for (Span& span : text.spans) span.box = to_page(span.box);
        });
    }
}

inline float middle_x(const Box& box) {
    return (box.left + box.right) / 2;
}

inline float middle_y(const Box& box) {
    return (box.top + box.bottom) / 2;
}

// Inside out where the two do not meet.
inline Box overlap(const Box& one, const Box& other) {
    return {std::max(one.left, other.left), std::max(one.top, other.top), std::min(one.right, other.right),
            std::min(one.bottom, other.bottom)};
}

inline float area_of(const Box& box) {
    return box.width() > 0 && box.height() > 0 ? box.width() * box.height() : 0;
}

inline Box grown(const Box& box, float x, float y) {
    return {box.left - x, box.top - y, box.right + x, box.bottom + y};
}

inline bool holds_middle_of(const Box& outer, const Box& inner) {
    const float x = middle_x(inner);
    const float y = middle_y(inner);
    return x >= outer.left && x <= outer.right && y >= outer.top && y <= outer.bottom;
}

}  // namespace rfaudit
