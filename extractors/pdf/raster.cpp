#include "extractors/pdf/raster.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <span>

#include "extractors/limits.hpp"
#include "extractors/pdf/inflate.hpp"
#include "extractors/pdf/jpeg.hpp"

namespace rfaudit::pdf {
namespace {

using ocr::Image;
using Bytes = std::span<std::uint8_t>;

// 0 for a space whose colours need a function to be known.
std::size_t components_of(const Object& space) {
    const auto parts = space.items();
    const std::string_view family = parts.empty() ? "" : parts[0].name();
    if (family == "ICCBased" && parts.size() > 1)
        return static_cast<std::size_t>(std::clamp(parts[1]["N"].integer(), 0, 4));
    if (family == "DeviceGray" || family == "CalGray" || family == "Indexed") return 1;
    if (family == "DeviceRGB" || family == "CalRGB") return 3;
    return family == "DeviceCMYK" ? 4 : 0;
}

std::uint8_t grey_of(const std::uint8_t* colour, std::size_t components) {
    if (components < 3) return colour[0];
    const int mixed = (colour[0] * 77 + colour[1] * 151 + colour[2] * 28) >> 8;
    return static_cast<std::uint8_t>(components == 3 ? mixed : std::max(Image::white - mixed - colour[3], 0));
}

bool is_inverted(const Object& image) {
    const auto range = image["Decode"].numbers();
    return range.size() >= 2 && range[0] > range[1];
}

// How the samples are packed, and what they mean.
struct Format {
    std::size_t width = 0;
    std::size_t height = 0;
    std::size_t components = 1;
    std::size_t bits = 1;
    std::array<std::uint8_t, 256> greys{};  // of each value of a single component

    [[nodiscard]] std::size_t row_bytes() const { return (width * components * bits + 7) / 8; }
};

bool read_palette(const std::vector<Object>& indexed, Format& format) {
    const std::size_t components = indexed.size() == 4 ? components_of(indexed[1]) : 0;
    if (components == 0) return false;
    const std::string table = indexed[3].is_stream() ? indexed[3].decoded().bytes : std::string(indexed[3].string());
    for (std::size_t index = 0; index < std::min(format.greys.size(), table.size() / components); ++index) {
        format.greys[index] = grey_of(reinterpret_cast<const std::uint8_t*>(&table[index * components]), components);
    }
    return true;
}

std::optional<Format> format_of(const Object& image) {
    const auto count = [&](std::string_view key) {
        return static_cast<std::size_t>(std::max(image[key].integer(), 0));
    };
    Format format{count("Width"), count("Height")};
    if (!image["ImageMask"].is_true()) {
        format.components = components_of(image["ColorSpace"]);
        format.bits = count("BitsPerComponent");
    }
    const bool is_packed =
        format.bits == 8 || (format.components == 1 && format.bits < 8 && std::has_single_bit(format.bits));
    const std::size_t samples = format.width * format.height * format.components;
    if (!is_packed || samples == 0 || samples > limits::stream_bytes.most / 2) return std::nullopt;
    const auto space = image["ColorSpace"].items();
    if (!space.empty() && space[0].name() == "Indexed")
        return read_palette(space, format) ? std::optional(format) : std::nullopt;
    const std::size_t highest = (std::size_t{1} << format.bits) - 1;
    for (std::size_t value = 0; value <= highest; ++value)
        format.greys[value] = static_cast<std::uint8_t>(value * Image::white / highest);
    return format;
}

int paeth(int left, int above, int corner) {
    const int to_left = std::abs(above - corner);
    const int to_above = std::abs(left - corner);
    const int to_corner = std::abs(left + above - 2 * corner);
    if (to_left <= std::min(to_above, to_corner)) return left;
    return to_above <= to_corner ? above : corner;
}

// PNG's filters, which give each byte as its difference from a guess.
void unfilter(int filter, Bytes row, Bytes above, std::size_t step) {
    const auto apply = [&](auto guess) {
        for (std::size_t at = 0; at < row.size(); ++at) {
            const bool is_first = at < step;
            row[at] = static_cast<std::uint8_t>(
                row[at] + guess(is_first ? 0 : row[at - step], above[at], is_first ? 0 : above[at - step]));
        }
    };
    if (filter == 1) apply([](int left, int, int) { return left; });
    if (filter == 2) apply([](int, int up, int) { return up; });
    if (filter == 3) apply([](int left, int up, int) { return (left + up) / 2; });
    if (filter == 4) apply(paeth);
}

void unpack(Bytes row, const Format& format, Bytes greys) {
    if (format.components > 1) {
        for (std::size_t x = 0; x < greys.size(); ++x)
            greys[x] = grey_of(&row[x * format.components], format.components);
        return;
    }
    const unsigned mask = (1U << format.bits) - 1;
    for (std::size_t x = 0, bit = 0; x < greys.size(); ++x, bit += format.bits) {
        greys[x] = format.greys[unsigned{row[bit / 8]} >> (8 - format.bits - bit % 8) & mask];
    }
}

ocr::Sample decode_samples(const Object& image, bool is_deflated) {
    const auto format = format_of(image);
    const auto parameters = image["DecodeParms"].items();
    const int predictor = is_deflated && !parameters.empty() ? parameters[0]["Predictor"].integer(1) : 1;
    const bool is_filtered = predictor >= 10;
    if (!format || (predictor != 1 && !is_filtered)) return {};
    const auto columns = is_filtered ? static_cast<std::size_t>(parameters[0]["Columns"].integer(1)) : format->width;
    if (columns != format->width) return {};

    Decoded data = is_deflated ? inflate(image.raw()) : Decoded{std::string(image.raw())};
    const std::size_t stride = format->row_bytes() + (is_filtered ? 1 : 0);
    const std::size_t rows = std::min(format->height, data.bytes.size() / stride);
    ocr::Sample sample{Image(static_cast<int>(format->width), static_cast<int>(format->height)),
                       !data.whole || rows + 1 < format->height};
    const Bytes all(reinterpret_cast<std::uint8_t*>(data.bytes.data()), data.bytes.size());
    std::vector<std::uint8_t> nothing(format->row_bytes());
    Bytes above(nothing);
    for (std::size_t y = 0; y < rows; ++y) {
        const Bytes row = all.subspan(y * stride, stride).last(format->row_bytes());
        if (is_filtered) unfilter(all[y * stride], row, above, format->components);
        unpack(row, *format, sample.image->row(static_cast<int>(y)));
        above = row;
    }
    return sample;
}

ocr::Sample decode_unmasked(const Object& image, int least_width) {
    const auto filters = image["Filter"].items();
    const std::string_view filter = filters.empty() ? "" : filters[0].name();
    if (!image.is_stream() || filters.size() > 1) return {};
    ocr::Sample sample;
    if (filter == "DCTDecode") sample = decode_jpeg(image.raw(), least_width);
    if (filter.empty() || filter == "FlateDecode") sample = decode_samples(image, !filter.empty());
    if (!sample.image) return sample;
    if (const int factor = sample.image->width() / least_width; factor > 1) sample.image = sample.image->shrunk(factor);
    if (is_inverted(image)) sample.image->invert();
    return sample;
}

void lay_on_white(Image& image, const Image& opacity) {
    for (int y = 0; y < image.height(); ++y) {
        const auto mask = opacity.row(static_cast<int>(long{y} * opacity.height() / image.height()));
        const auto row = image.row(y);
        const double step = static_cast<double>(mask.size()) / static_cast<double>(row.size());
        for (std::size_t x = 0; x < row.size(); ++x) {
            const int shown = mask[static_cast<std::size_t>(static_cast<double>(x) * step)];
            row[x] = static_cast<std::uint8_t>(Image::white - (Image::white - row[x]) * shown / Image::white);
        }
    }
}

}  // namespace

ocr::Sample decode_image(const Object& image, int least_width) {
    least_width = std::max(least_width, 1);
    if (image["Mask"].is_stream()) return {};
    ocr::Sample sample = decode_unmasked(image, least_width);
    if (!sample.image || !image["SMask"]) return sample;
    const ocr::Sample mask = decode_unmasked(image["SMask"], least_width);
    sample.damaged |= mask.damaged;
    // The print may be in the mask, over a few pixels of colour.
    if (!mask.image || mask.image->width() > 2 * sample.image->width()) return {.damaged = sample.damaged};
    lay_on_white(*sample.image, *mask.image);
    return sample;
}

}  // namespace rfaudit::pdf
