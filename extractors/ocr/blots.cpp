#include "extractors/ocr/blots.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace rfaudit::ocr {
namespace {

// In pixels.
constexpr int tile = 32;
constexpr int longest_stroke = 48;

// Ink is darker than `below` or, on a dark ground, lighter than `above`.
struct Inks {
    std::uint8_t below = 0;
    std::uint8_t above = Image::white;
};

Inks inks_of(const Image& image, int left, int top) {
    constexpr int step = 4;
    constexpr int level_width = 8;
    std::array<int, (Image::white + 1) / level_width> counts{};
    int samples = 0;
    for (int y = top; y < std::min(top + tile, image.height()); y += step) {
        const auto row = image.row(y);
        for (int x = left + y / step % step; x < std::min(left + tile, image.width()); x += step, ++samples) {
            ++counts[row[static_cast<std::size_t>(x)] / level_width];
        }
    }
    int rest = samples * 6 / 10;
    const auto* level = std::ranges::find_if(counts, [&](int count) { return (rest -= count) < 0; });
    int ground = std::min<int>(static_cast<int>(level - counts.begin() + 1) * level_width, Image::white);
    constexpr int darkest_paper = 110;
    constexpr int lightest_shading = 200;
    constexpr int contrast = 70;
    if (ground < darkest_paper) return {.above = static_cast<std::uint8_t>(ground + contrast)};
    // Where shading meets paper, the shading is no ink either.
    for (auto* tone = counts.begin() + darkest_paper / level_width; tone < level; ++tone) {
        if (*tone * 5 < samples) continue;
        ground = static_cast<int>(tone - counts.begin() + 1) * level_width;
        break;
    }
    return {.below = static_cast<std::uint8_t>(ground * (ground < lightest_shading ? 9 : 8) / 12)};
}

struct Run {
    int left;
    int right;
    std::size_t blot;
};

class Labeller {
  public:
    void add_run(int left, int right, int y) {
        if (right - left > longest_stroke) return;
        while (next_above_ < above_.size() && above_[next_above_].right < left) ++next_above_;
        const Blot run{{left, y, right, y + 1}, right - left};
        std::optional<std::size_t> own;
        for (std::size_t at = next_above_; at < above_.size() && above_[at].left <= right; ++at) {
            const std::size_t other = root(above_[at].blot);
            if (!own) {
                own = other;
                absorb(other, run);
            } else if (other != *own) {
                parents_[other] = *own;
                absorb(*own, std::exchange(blots_[other], {}));
            }
        }
        if (!own) {
            own = parents_.emplace_back(blots_.size());
            blots_.push_back(run);
        }
        row_.push_back({left, right, *own});
    }

    void end_row() {
        above_.swap(row_);
        row_.clear();
        next_above_ = 0;
    }

    std::vector<Blot> blots() && {
        std::erase_if(blots_, [](const Blot& blot) { return blot.pixels == 0; });
        return std::move(blots_);
    }

  private:
    std::size_t root(std::size_t blot) {
        while (parents_[blot] != blot) blot = parents_[blot] = parents_[parents_[blot]];
        return blot;
    }

    void absorb(std::size_t blot, const Blot& part) {
        blots_[blot] = {blots_[blot].area.united(part.area), blots_[blot].pixels + part.pixels};
    }

    std::vector<Blot> blots_;
    std::vector<std::size_t> parents_;
    std::vector<Run> above_;
    std::vector<Run> row_;
    std::size_t next_above_ = 0;
};

// Most of a page is bare, and a loop of a fixed length without branches finds that out many pixels at a time.
bool is_bare(std::span<const std::uint8_t> pixels, Inks inks) {
    if (pixels.size() != tile) return false;
    std::uint8_t darkest = Image::white;
    std::uint8_t lightest = 0;
    for (const std::uint8_t grey : pixels.first<tile>()) {
        darkest = std::min(darkest, grey);
        lightest = std::max(lightest, grey);
    }
    return darkest >= inks.below && lightest <= inks.above;
}

void label_row(std::span<const std::uint8_t> row, int y, const std::vector<Inks>& tiles, Labeller& labeller) {
    int x = 0;
    int start = -1;
    for (const Inks inks : tiles) {
        const auto pixels = row.subspan(static_cast<std::size_t>(x))
                                .first(std::min<std::size_t>(tile, row.size() - static_cast<std::size_t>(x)));
        if (start < 0 && is_bare(pixels, inks)) {
            x += tile;
            continue;
        }
        for (const std::uint8_t grey : pixels) {
            const bool is_ink = grey < inks.below || grey > inks.above;
            if (is_ink && start < 0) start = x;
            if (!is_ink && start >= 0) labeller.add_run(std::exchange(start, -1), x, y);
            ++x;
        }
    }
    if (start >= 0) labeller.add_run(start, x, y);
    labeller.end_row();
}

}  // namespace

std::vector<Blot> blots_in(const Image& image) {
    Labeller labeller;
    std::vector<Inks> tiles;
    for (int y = 0; y < image.height(); ++y) {
        if (y % tile == 0) {
            tiles.clear();
            for (int left = 0; left < image.width(); left += tile) tiles.push_back(inks_of(image, left, y));
        }
        label_row(image.row(y), y, tiles, labeller);
    }
    return std::move(labeller).blots();
}

}  // namespace rfaudit::ocr
