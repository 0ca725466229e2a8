// What the PDF standard takes as known: named encodings, glyph names, and the widths of the 14 standard fonts.
#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace rfaudit::pdf {

// The character of each one-byte code; 0 where it has none.
using Encoding = std::array<char32_t, 256>;

// "WinAnsiEncoding", "MacRomanEncoding", "StandardEncoding", "Symbol" or "ZapfDingbats"; null for any other name.
const Encoding* named_encoding(std::string_view name);

// 0 if the name means nothing.
char32_t character_named(std::string_view glyph_name);

// The widths of the standard font that is most like the one named, in ems.
class StandardWidths {
  public:
    explicit StandardWidths(std::string_view font_name);
    [[nodiscard]] float of(char32_t character) const;

  private:
    std::array<float, 256> latin_{};
};

}  // namespace rfaudit::pdf
