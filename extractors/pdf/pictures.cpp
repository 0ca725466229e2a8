#include "extractors/pdf/pictures.hpp"

#include <algorithm>
#include <cmath>

#include "extractors/layout/drawn_page.hpp"
#include "extractors/pdf/raster.hpp"

namespace rfaudit::pdf {
namespace {

using Parts = std::vector<PlacedImage>;

constexpr float enough_pixels_per_point = 1.9F;  // for the smallest print to keep its decimal points
constexpr float longest_side = 3000;             // in pixels

bool adjoins(const Box& whole, const Box& part) {
    const auto is_near = [](float one, float other) { return std::abs(one - other) < 1.5F; };
    const Box shared = overlap(whole, part);
    if (is_near(shared.height(), 0)) return shared.width() > 0.9F * std::min(whole.width(), part.width());
    return is_near(shared.width(), 0) && shared.height() > 0.9F * std::min(whole.height(), part.height());
}

float width_on_page(const PlacedImage& part) {
    return std::hypot(part.to_page.a, part.to_page.b);
}

void draw(const ocr::Image& source, const PlacedImage& part, const Box& whole, float scale, ocr::Image& canvas) {
    const auto width = static_cast<float>(source.width());
    const auto height = static_cast<float>(source.height());
    const Matrix to_source = Matrix{1 / scale, 0, 0, 1 / scale, whole.left, whole.top}
                                 .then(part.to_page.inverse())
                                 .then({width, 0, 0, -height, 0, height});
    const auto pixel = [&](float points, int most) {
        return std::clamp(static_cast<int>(std::lround(points * scale)), 0, most);
    };
    const int left = pixel(part.box.left - whole.left, canvas.width());
    const int right = pixel(part.box.right - whole.left, canvas.width());
    const int bottom = pixel(part.box.bottom - whole.top, canvas.height());
    for (int y = pixel(part.box.top - whole.top, canvas.height()); y < bottom; ++y) {
        const auto row = canvas.row(y);
        for (int x = left; x < right; ++x) {
            const Point from = to_source.apply(Point{static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F});
            const bool is_inside = from.x >= 0 && from.x < width && from.y >= 0 && from.y < height;
            if (is_inside)
                row[static_cast<std::size_t>(x)] = source.at(static_cast<int>(from.x), static_cast<int>(from.y));
        }
    }
}

bool is_whole_and_upright(const PlacedImage& part) {
    const Matrix& matrix = part.to_page;
    return std::abs(matrix.a - part.box.width()) + std::abs(matrix.d + part.box.height()) < 2;
}

ocr::Sample sample_of(const Parts& parts, const Box& whole) {
    ocr::Sample sample;
    float scale = 0;
    for (const PlacedImage& part : parts) {
        const float wanted = std::min(width_on_page(part) * enough_pixels_per_point, longest_side);
        if (!(wanted >= 1)) continue;
        ocr::Sample piece = decode_image(part.image, static_cast<int>(wanted));
        sample.damaged |= piece.damaged;
        if (!piece.image) return {.damaged = sample.damaged};
        if (parts.size() == 1 && is_whole_and_upright(part)) return piece;
        if (!sample.image) {
            scale = std::min(static_cast<float>(piece.image->width()) / width_on_page(part),
                             longest_side / std::max({whole.width(), whole.height(), 1.0F}));
            sample.image.emplace(static_cast<int>(whole.width() * scale) + 1,
                                 static_cast<int>(whole.height() * scale) + 1);
        }
        draw(*piece.image, part, whole, scale, *sample.image);
    }
    return sample;
}

// 0 where the data is not at hand.
std::size_t digest_of(const Parts& parts) {
    std::size_t digest = 0;
    for (const PlacedImage& part : parts) {
        if (!part.image) return 0;
        // One image may be cropped to show different parts.
        const Box shown = part.to_page.inverse().apply(part.box);
        const float crop =
            std::round(100 * shown.left) + 101 * std::round(100 * shown.top) + 10201 * std::round(100 * area_of(shown));
        digest = digest * 31 + std::hash<std::string_view>()(part.image.raw()) + std::hash<float>()(crop);
    }
    return digest;
}

// Objects load on first use, so damage may show only now.
template <class Result>
std::function<Result()> guarded(std::function<Result()> work, Result if_damaged) {
    return [work = std::move(work), if_damaged] {
        try {
            return work();
        } catch (const Damaged&) {
            return if_damaged;
        } catch (const TagsNeeded&) {
            return Result();
        }
    };
}

}  // namespace

std::vector<ocr::Picture> pictures_of(const std::vector<PlacedImage>& images, const Matrix& to_upright) {
    std::vector<std::pair<Box, Parts>> groups;
    for (const PlacedImage& image : images) {
        const PlacedImage part{image.image, image.to_page.then(to_upright), to_upright.apply(image.box)};
        if (groups.empty() || !adjoins(groups.back().first, part.box)) groups.emplace_back(part.box, Parts());
        groups.back().first = groups.back().first.united(part.box);
        groups.back().second.push_back(part);
    }
    constexpr float smallest_side = 12;  // below that, a rule or a bullet
    std::vector<ocr::Picture> pictures;
    for (auto& group : groups) {
        const Box box = group.first;
        if (!(std::min(box.width(), box.height()) >= smallest_side)) continue;
        const auto parts = std::make_shared<const Parts>(std::move(group.second));
        pictures.push_back({box, guarded<ocr::Sample>([=] { return sample_of(*parts, box); }, {.damaged = true}),
                            guarded<std::size_t>([=] { return digest_of(*parts); }, 0)});
    }
    return pictures;
}

}  // namespace rfaudit::pdf
