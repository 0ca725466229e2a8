#include "extractors/ocr/plus_minus.hpp"

#include <re2/re2.h>

#include <string>

namespace rfaudit::ocr {
namespace {

// A letter for each row of pixels: a bar right across, a stem in the middle, a gap, or something else.
std::string profile_of(const Image& image, const Area& glyph, int grey) {
    std::string profile;
    const int margin = glyph.width() / 4;
    for (int y = glyph.top; y < glyph.bottom; ++y) {
        int inked = 0;
        for (int x = glyph.left; x < glyph.right; ++x) inked += image.at(x, y) < grey ? 1 : 0;
        const auto ink = image.ink_within({glyph.left, y, glyph.right, y + 1}, grey);
        const bool is_stem = ink && ink->left >= glyph.left + margin && ink->right <= glyph.right - margin;
        profile += !ink ? ' ' : inked * 5 >= glyph.width() * 4 ? '=' : is_stem ? '|' : '?';
    }
    return profile;
}

std::optional<Area> find_in_ink(const Image& image, const Area& line, int grey) {
    static const RE2 plus_over_bar(R"(\|{3,}[?]{0,2}=+[?]{0,2}\|{2,}[?]? *[?]{0,2}=+[?]{0,2})");
    int start = line.left;
    for (int x = line.left; x <= line.right; ++x) {
        if (x < line.right && image.ink_within({x, line.top, x + 1, line.bottom}, grey)) continue;
        const auto glyph = image.ink_within({start, line.top, x, line.bottom}, grey);
        const bool is_squarish = glyph && glyph->width() * 3 > glyph->height() * 2;
        if (is_squarish && RE2::FullMatch(profile_of(image, *glyph, grey), plus_over_bar)) return glyph;
        start = x + 1;
    }
    return std::nullopt;
}

}  // namespace

std::optional<Area> find_plus_minus(const Image& image, const Area& line, int paper) {
    // Hairlines scan pale, and heavy print runs together.
    for (const int percent : {85, 70, 50}) {
        if (const auto sign = find_in_ink(image, line, paper * percent / 100)) return sign;
    }
    return std::nullopt;
}

}  // namespace rfaudit::ocr
