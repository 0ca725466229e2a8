// What an embedded font file says its glyphs mean: the last resort where the PDF itself does not say.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "extractors/pdf/encodings.hpp"

namespace rfaudit::pdf {

struct FontProgram {
    std::vector<char32_t> by_glyph;  // 0 where unknown
    Encoding by_code{};              // through the font's own encoding
};

// Empty if FreeType cannot read the file.
FontProgram read_font_program(std::string_view bytes);

}  // namespace rfaudit::pdf
