#include "extractors/ocr/rulings.hpp"

#include <algorithm>

namespace rfaudit::ocr {
namespace {

// In pixels.
constexpr int clearance = 8;  // a line is darker than the paper this far off on both sides
constexpr int shortest_horizontal = 100;
constexpr int shortest_vertical = 36;
constexpr int tallest_letter = 130;
constexpr int touch = 7;
constexpr int blur = 2;

constexpr int least_contrast = 36;

enum class Direction { horizontal, vertical };

Area transposed(const Area& area) {
    return {area.top, area.left, area.bottom, area.right};
}

// Reads the image so that lines of the given direction run along x.
template <Direction direction>
int grey_at(const Image& image, int x, int y) {
    return direction == Direction::horizontal ? image.at(x, y) : image.at(y, x);
}

// Runs that lie on one another make one line. `lines` is in order of its bottoms, near enough.
void add_run(std::vector<Area>& lines, std::size_t& first_open, const Area& run) {
    while (first_open < lines.size() && lines[first_open].bottom < run.top - 2 * clearance) ++first_open;
    for (std::size_t index = first_open; index < lines.size(); ++index) {
        Area& line = lines[index];
        const bool adjoins = line.bottom >= run.top && line.left < run.right && run.left < line.right;
        if (!adjoins || line.height() > 2 * clearance) continue;
        line = {std::min(line.left, run.left), line.top, std::max(line.right, run.right), run.bottom};
        return;
    }
    lines.push_back(run);
}

template <Direction direction>
std::vector<Area> lines_in(const Image& image, int shortest) {
    const int length = direction == Direction::horizontal ? image.width() : image.height();
    const int breadth = direction == Direction::horizontal ? image.height() : image.width();
    std::vector<Area> lines;
    std::size_t first_open = 0;
    for (int y = 0; y < breadth; ++y) {
        int start = 0;
        int on_ridge = 0;
        for (int x = 0; x <= length; ++x) {
            const int grey = grey_at<direction>(image, x, y);
            const bool is_ridge = grey < Image::white - least_contrast &&
                                  grey + least_contrast < std::min(grey_at<direction>(image, x, y - clearance),
                                                                   grey_at<direction>(image, x, y + clearance));
            // Where another line crosses, a line stands out from nothing, but goes on.
            const bool is_crossing =
                on_ridge > 0 && grey < Image::white * 3 / 4 && (x - start - on_ridge) * 2 < on_ridge;
            if (is_ridge) ++on_ridge;
            if (is_ridge || is_crossing) continue;
            if (x - start >= shortest && on_ridge * 4 >= (x - start) * 3)
                add_run(lines, first_open, {start, y, x, y + 1});
            start = x + 1;
            on_ridge = 0;
        }
    }
    if (direction == Direction::vertical) std::ranges::transform(lines, lines.begin(), transposed);
    return lines;
}

// The stem of a letter is as long as the side of a cell, but does not run from one line to another.
bool is_border(const Area& vertical, const std::vector<Area>& horizontals) {
    const auto meets_line_at = [&](int y) {
        return std::ranges::any_of(horizontals, [&](const Area& line) {
            return y >= line.top - touch && y <= line.bottom + touch && vertical.right >= line.left - touch &&
                   vertical.left <= line.right + touch;
        });
    };
    return vertical.height() > tallest_letter || (meets_line_at(vertical.top) && meets_line_at(vertical.bottom));
}

}  // namespace

std::vector<Area> lift_rulings(Image& image) {
    std::vector<Area> rulings = lines_in<Direction::horizontal>(image, shortest_horizontal);
    std::vector<Area> verticals = lines_in<Direction::vertical>(image, shortest_vertical);
    std::erase_if(verticals, [&](const Area& vertical) { return !is_border(vertical, rulings); });
    rulings.insert(rulings.end(), verticals.begin(), verticals.end());
    for (const Area& line : rulings) {
        image.fill({line.left - blur, line.top - blur, line.right + blur, line.bottom + blur}, Image::white);
    }
    return rulings;
}

}  // namespace rfaudit::ocr
