#include "extractors/ocr/image.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <sstream>
#include <utility>

namespace rfaudit::ocr {
namespace {

using Pixel = std::pair<int, int>;

// Level lines pile their ink into few rows, which makes the sum of squares large.
double sharpness(const std::vector<Pixel>& ink, double slope, int height, int margin) {
    std::vector<double> rows(static_cast<std::size_t>(height) + 2 * static_cast<std::size_t>(margin));
    for (const auto& [x, y] : ink) ++rows[static_cast<std::size_t>(y + margin - x * slope)];
    return std::inner_product(rows.begin(), rows.end(), rows.begin(), 0.0);
}

std::uint8_t between_pixels(const Image& image, double x, double y) {
    const auto left = static_cast<int>(std::floor(x));
    const auto top = static_cast<int>(std::floor(y));
    const auto along = [&](int row) {
        return image.at(left, row) + (image.at(left + 1, row) - image.at(left, row)) * (x - left);
    };
    return static_cast<std::uint8_t>(along(top) + (along(top + 1) - along(top)) * (y - top));
}

}  // namespace

Image::Image(int width, int height) : width_(width), height_(height), pixels_(index(0, height), white) {}

std::optional<Image> Image::from_pgm(std::string_view file) {
    constexpr std::size_t longest_header = 32;
    std::istringstream header{std::string(file.substr(0, longest_header))};
    std::string magic;
    int width = 0;
    int height = 0;
    int lightest = 0;
    if (!(header >> magic >> width >> height >> lightest) || magic != "P5" || width <= 0 || height <= 0) return {};
    const std::size_t size = static_cast<std::size_t>(width) * static_cast<std::size_t>(height);
    if (size > file.size()) return {};
    Image image(width, height);
    std::ranges::copy(file.substr(file.size() - size), image.pixels_.begin());
    return image;
}

std::string Image::to_pgm() const {
    std::string file = "P5\n" + std::to_string(width_) + " " + std::to_string(height_) + "\n255\n";
    return file.append(reinterpret_cast<const char*>(pixels_.data()), pixels_.size());
}

void Image::fill(const Area& area, std::uint8_t grey) {
    for (int y = area.top; y < area.bottom; ++y) {
        for (int x = area.left; x < area.right; ++x) set(x, y, grey);
    }
}

int Image::percentile(const Area& area, double share) const {
    std::array<int, white + 1> counts{};
    for (int y = area.top; y < area.bottom; ++y) {
        for (int x = area.left; x < area.right; ++x) ++counts[at(x, y)];
    }
    double rest = share * area.width() * area.height();
    const auto reached = std::ranges::find_if(counts, [&](int count) { return (rest -= count) < 0; });
    return std::min<int>(static_cast<int>(reached - counts.begin()), white);
}

std::optional<Area> Image::ink_within(const Area& area, int grey) const {
    Area ink{area.right, area.bottom, area.left, area.top};
    for (int y = area.top; y < area.bottom; ++y) {
        for (int x = area.left; x < area.right; ++x) {
            if (at(x, y) >= grey) continue;
            ink = {std::min(ink.left, x), std::min(ink.top, y), std::max(ink.right, x + 1), y + 1};
        }
    }
    return ink.width() > 0 ? std::optional(ink) : std::nullopt;
}

bool Image::looks_printed() const {
    // A photograph on a white page has as much paper around it, so it is what is inked that tells: in print, most dark
    // pixels lie near light ones.
    constexpr int stroke = 12;
    const int paper = percentile({0, 0, width_, height_}, 0.8);
    const int dark = paper * 6 / 10;
    std::size_t inked = 0;
    std::size_t in_strokes = 0;
    for (int y = 0; y < height_; y += 2) {
        for (int x = 0; x < width_; x += 2) {
            if (at(x, y) >= dark) continue;
            const int around = std::max({at(x - stroke, y), at(x + stroke, y), at(x, y - stroke), at(x, y + stroke)});
            ++inked;
            if (around > paper * 3 / 4) ++in_strokes;
        }
    }
    constexpr std::size_t one_word = 150;
    // A dark header band or a logo outweighs much print, so plenty of strokes settle it too.
    return paper > white / 2 && in_strokes > one_word && (in_strokes * 2 > inked || in_strokes * 200 > pixels_.size());
}

double Image::slope() const {
    std::vector<Pixel> ink;
    for (int y = 0; y < height_; ++y) {
        for (int x = 0; x < width_; x += 8) {
            if (at(x, y) < white / 2 && at(x, y - 1) >= white / 2) ink.emplace_back(x, y);
        }
    }
    constexpr int steps = 140;
    constexpr double step = 0.0005;  // so up to 4° either way
    const int margin = static_cast<int>(width_ * steps * step) + 1;
    double best = 0;
    double sharpest = 1.02 * sharpness(ink, 0, height_, margin);
    for (int count = -steps; count <= steps; ++count) {
        if (const double sharp = sharpness(ink, count * step, height_, margin); sharp > sharpest) {
            sharpest = sharp;
            best = count * step;
        }
    }
    return best;
}

Image Image::levelled(double slope) const {
    Image level(width_, height_);
    for (int y = 0; y < height_; ++y) {
        for (int x = 0; x < width_; ++x) {
            level.set(x, y, between_pixels(*this, x - (y - height_ / 2.0) * slope, y + (x - width_ / 2.0) * slope));
        }
    }
    return level;
}

Image Image::turned_clockwise() const {
    Image turned(height_, width_);
    for (int y = 0; y < height_; ++y) {
        for (int x = 0; x < width_; ++x) turned.set(height_ - 1 - y, x, at(x, y));
    }
    return turned;
}

void Image::invert() {
    for (std::uint8_t& grey : pixels_) grey = white - grey;
}

Image Image::shrunk(int factor) const {
    const int across = std::min(factor, width_);
    const int down = std::min(factor, height_);
    Image small(width_ / across, height_ / down);
    std::vector<std::uint64_t> sums(static_cast<std::size_t>(small.width_));
    const auto count = static_cast<std::uint64_t>(across) * static_cast<std::uint64_t>(down);
    for (int y = 0; y < small.height_; ++y) {
        std::ranges::fill(sums, 0);
        for (int from = y * down; from < (y + 1) * down; ++from) {
            const std::uint8_t* grey = row(from).data();
            for (std::uint64_t& sum : sums) {
                sum = std::accumulate(grey, grey + across, sum);
                grey += across;
            }
        }
        std::ranges::transform(sums, small.row(y).begin(),
                               [&](std::uint64_t sum) { return static_cast<std::uint8_t>(sum / count); });
    }
    return small;
}

Image Image::scaled(const Area& area, float factor) const {
    const auto enlarged = [&](int length) { return static_cast<int>(static_cast<float>(length) * factor); };
    Image large(enlarged(area.width()), enlarged(area.height()));
    // Each column of the result lies between two of the source, the same for every row.
    std::vector<int> lefts(static_cast<std::size_t>(large.width_));
    std::vector<double> shares(lefts.size());
    for (std::size_t x = 0; x < lefts.size(); ++x) {
        const double across = area.left + static_cast<double>(x) / double{factor};
        lefts[x] = static_cast<int>(std::floor(across));
        shares[x] = across - lefts[x];
    }
    // Several rows of the result lie between the same two of the source, so each of those is widened once.
    const auto widened = [&](int from) {
        std::vector<double> greys(lefts.size());
        for (std::size_t x = 0; x < greys.size(); ++x) {
            const int left = at(lefts[x], from);
            greys[x] = left + (at(lefts[x] + 1, from) - left) * shares[x];
        }
        return greys;
    };
    std::vector<double> upper;
    std::vector<double> lower = widened(area.top);
    for (int y = 0, top = area.top - 1; y < large.height_; ++y) {
        const double down = area.top + y / double{factor};
        while (top + 1 <= down) upper = std::exchange(lower, widened(++top + 1));
        std::ranges::transform(upper, lower, large.row(y).begin(), [&](double above, double below) {
            return static_cast<std::uint8_t>(above + (below - above) * (down - top));
        });
    }
    return large;
}

}  // namespace rfaudit::ocr
