#include "extractors/pdf/font_program.hpp"

#include <freetype/freetype.h>

#include <memory>

namespace rfaudit::pdf {
namespace {

// For a font with glyph names, FreeType makes the Unicode map from those.
std::vector<char32_t> characters_of_glyphs(FT_Face face) {
    std::vector<char32_t> characters(static_cast<std::size_t>(face->num_glyphs));
    if (FT_Select_Charmap(face, FT_ENCODING_UNICODE) != 0) return characters;
    constexpr FT_ULong last_plane_in_use = 0x1FFFF;
    FT_UInt glyph = 0;
    for (FT_ULong code = FT_Get_First_Char(face, &glyph); glyph != 0 && code <= last_plane_in_use;
         code = FT_Get_Next_Char(face, code, &glyph)) {
        if (glyph < characters.size() && characters[glyph] < U' ') characters[glyph] = static_cast<char32_t>(code);
    }
    return characters;
}

bool select_own_encoding(FT_Face face) {
    for (const FT_Encoding encoding : {FT_ENCODING_ADOBE_CUSTOM, FT_ENCODING_MS_SYMBOL, FT_ENCODING_APPLE_ROMAN}) {
        if (FT_Select_Charmap(face, encoding) == 0) return true;
    }
    return false;
}

}  // namespace

FontProgram read_font_program(std::string_view bytes) {
    FT_Library library = nullptr;
    if (bytes.empty() || FT_Init_FreeType(&library) != 0) return {};
    const std::unique_ptr<FT_LibraryRec_, decltype(&FT_Done_FreeType)> closer(library, FT_Done_FreeType);
    FT_Face face = nullptr;
    const auto* data = reinterpret_cast<const FT_Byte*>(bytes.data());
    if (FT_New_Memory_Face(library, data, static_cast<FT_Long>(bytes.size()), 0, &face) != 0) return {};

    FontProgram program{characters_of_glyphs(face)};
    if (!select_own_encoding(face)) return program;
    for (FT_ULong code = 0; code < program.by_code.size(); ++code) {
        FT_UInt glyph = FT_Get_Char_Index(face, code);
        if (glyph == 0) glyph = FT_Get_Char_Index(face, 0xF000 + code);
        if (glyph != 0 && glyph < program.by_glyph.size()) program.by_code[code] = program.by_glyph[glyph];
    }
    return program;
}

}  // namespace rfaudit::pdf
