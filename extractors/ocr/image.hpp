// A grey picture of a page, as pdftoppm writes it and tesseract reads it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace rfaudit::ocr {

// Pixels [left, right) × [top, bottom).
struct Area {
    int left = 0;
    int top = 0;
    int right = 0;
    int bottom = 0;

    [[nodiscard]] int width() const { return right - left; }
    [[nodiscard]] int height() const { return bottom - top; }
    [[nodiscard]] Area united(const Area& other) const {
        return {std::min(left, other.left), std::min(top, other.top), std::max(right, other.right),
                std::max(bottom, other.bottom)};
    }
};

class Image {
  public:
    static constexpr std::uint8_t white = 255;

    Image(int width, int height);
    // Empty unless this is a whole binary PGM file.
    static std::optional<Image> from_pgm(std::string_view file);
    [[nodiscard]] std::string to_pgm() const;

    [[nodiscard]] int width() const { return width_; }
    [[nodiscard]] int height() const { return height_; }
    // White outside the picture.
    [[nodiscard]] std::uint8_t at(int x, int y) const { return holds(x, y) ? pixels_[index(x, y)] : white; }
    void set(int x, int y, std::uint8_t grey) {
        if (holds(x, y)) pixels_[index(x, y)] = grey;
    }
    [[nodiscard]] std::span<std::uint8_t> row(int y) { return std::span(pixels_).subspan(index(0, y), index(0, 1)); }
    [[nodiscard]] std::span<const std::uint8_t> row(int y) const {
        return std::span(pixels_).subspan(index(0, y), index(0, 1));
    }
    void invert();
    void fill(const Area& area, std::uint8_t grey);

    // The grey that the given share of an area's pixels is darker than.
    [[nodiscard]] int percentile(const Area& area, double share) const;
    // Around the pixels darker than `grey`; empty if there are none.
    [[nodiscard]] std::optional<Area> ink_within(const Area& area, int grey) const;

    // Mostly bare paper, with some ink: not a photograph, and not blank.
    [[nodiscard]] bool looks_printed() const;
    // How far the lines of print fall for each pixel to the right; 0 if they are level.
    [[nodiscard]] double slope() const;
    // Turned about its middle so that lines of that slope are level.
    [[nodiscard]] Image levelled(double slope) const;
    [[nodiscard]] Image turned_clockwise() const;
    // Each pixel is the mean of a square of them.
    [[nodiscard]] Image shrunk(int factor) const;
    // A part, enlarged smoothly.
    [[nodiscard]] Image scaled(const Area& area, float factor) const;

  private:
    [[nodiscard]] bool holds(int x, int y) const { return x >= 0 && y >= 0 && x < width_ && y < height_; }
    [[nodiscard]] std::size_t index(int x, int y) const {
        return static_cast<std::size_t>(y) * static_cast<std::size_t>(width_) + static_cast<std::size_t>(x);
    }

    int width_;
    int height_;
    std::vector<std::uint8_t> pixels_;
};

// What decoding a picture gave.
struct Sample {
    std::optional<Image> image;  // empty if it must be rendered to be seen
    bool damaged = false;
};

}  // namespace rfaudit::ocr
