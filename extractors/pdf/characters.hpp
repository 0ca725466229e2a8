// From the code points that fonts claim to the text that a reader sees.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace rfaudit::pdf {

// Stands for a glyph whose meaning is unknown.
inline constexpr std::string_view unknown_character = "\uFFFD";

// Fonts whose codes do not mean letters, whatever their encoding says.
enum class Face : std::uint8_t { text, symbol, wingdings, wingdings2, dingbats, ornaments };

Face face_of(std::string_view font_name);

// What a one-byte code means in a font that is not of Face::text.
char32_t pictured(Face face, std::uint8_t code);

// UTF-8, with private-use symbols, ligatures and mathematical italics made plain, and any kind of space as " ".
std::string readable(std::u32string_view claimed, Face face);

// UTF-8 from a text string, which is UTF-16 or UTF-8 after a byte order mark, and PDFDocEncoding without one.
std::string from_text_string(std::string_view bytes);

// 0 if the bytes are no UTF-8.
char32_t first_in_utf8(std::string_view bytes);

// One character in a character set that iconv knows; empty if it is none.
std::u32string from_charset(const char* charset, std::string_view bytes);

}  // namespace rfaudit::pdf
