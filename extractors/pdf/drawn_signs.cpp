#include "extractors/pdf/drawn_signs.hpp"

#include <algorithm>
#include <cmath>

namespace rfaudit::pdf {
namespace {

constexpr std::size_t most_strokes = 300;  // more are a drawing or a chart

// A steep stroke that rises to the left end of a bar.
bool is_root_sign(const Box& slant, const std::vector<Box>& rulings) {
    return slant.height() > 2 * slant.width() && std::ranges::any_of(rulings, [&](const Box& bar) {
               return bar.width() > 3 && std::abs(bar.left - slant.right) < 1 &&
                      std::abs(middle_y(bar) - slant.top) < 1;
           });
}

void add_tick_box(DrawnPage& drawn, const Box& square, bool crossed) {
    const auto inside = [&](const Box& box) { return holds_middle_of(grown(square, 1, 1), box); };
    if (std::ranges::any_of(drawn.words, inside, &Word::box)) return;
    std::erase_if(drawn.rulings, [&](const Box& side) {
        return inside(side) && std::max(side.width(), side.height()) < square.width() + 2;
    });
    drawn.words.push_back({crossed ? "☒" : "☐", square, square.bottom - 0.1F * square.height(), square.height()});
}

}  // namespace

void add_drawn_signs(DrawnPage& drawn, const Painting& painting, int quarter_turns) {
    if (painting.slants.size() + painting.squares.size() > most_strokes) return;
    const auto upright = [&](const Box& box) { return turned(box, painting.width, painting.height, -quarter_turns); };
    for (const Box& square : painting.squares) {
        const auto crosses = [&](const Box& slant) { return holds_middle_of(square, slant); };
        add_tick_box(drawn, upright(square), std::ranges::any_of(painting.slants, crosses));
    }
    for (const Box& shown : painting.slants) {
        const Box slant = upright(shown);
        if (!is_root_sign(slant, drawn.rulings)) continue;
        drawn.words.push_back({"√", slant, slant.bottom, std::min(slant.height(), 12.0F), 1, false});
    }
}

}  // namespace rfaudit::pdf
