#include "extractors/pdf/characters.hpp"

#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "extractors/pdf/cmap.hpp"
#include "extractors/pdf/encodings.hpp"

namespace rfaudit::pdf {
namespace {

// Puts `to[i]` for `from[i]`.
char32_t translate(char32_t character, std::u32string_view from, std::u32string_view to, char32_t otherwise) {
    const auto at = from.find(character);
    return at == std::u32string_view::npos ? otherwise : to[at];
}

bool is_mathematical(char32_t character) {
    return (character >= 0x1D400 && character <= 0x1D7FF) || character == U'ℎ';
}

// A tall bracket is drawn in pieces. The lowest stands for the whole, and the others for nothing.
char32_t whole_bracket(char32_t character) {
    const bool is_piece = (character >= 0xF8E5 && character <= 0xF8FE) || (character >= U'⎛' && character <= U'⎭');
    if (!is_piece) return character;
    return translate(character, U"⎝⎠⎣⎦⎩⎭\uF8ED\uF8F8\uF8F0\uF8FB\uF8F3\uF8FE", U"()[]{}()[]{}", U' ');
}

void append_utf8(std::string& text, char32_t character) {
    std::array<utf8proc_uint8_t, 4> bytes{};
    const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), bytes.data());
    text.append(bytes.begin(), bytes.begin() + length);
}

void append_decomposed(std::string& text, char32_t character) {
    std::array<utf8proc_int32_t, 4> parts{};
    const auto count =
        utf8proc_decompose_char(static_cast<utf8proc_int32_t>(character), parts.data(), parts.size(),
                                static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT), nullptr);
    for (std::size_t at = 0; at < parts.size() && static_cast<utf8proc_ssize_t>(at) < count; ++at) {
        append_utf8(text, static_cast<char32_t>(parts[at]));
    }
}

void append_readable(std::string& text, char32_t character, Face face) {
    // Word puts the codes of any symbol font at U+F000, and the font's name may not have survived.
    if (character >= 0xF020 && character <= 0xF0FF) {
        character = pictured(face == Face::text ? Face::symbol : face, static_cast<std::uint8_t>(character));
    }
    character = whole_bracket(translate(character, U"\t\n\r\u00AD\u2010\u2011", U"   ---", character));
    const auto code_point = static_cast<utf8proc_int32_t>(character);
    const auto category = utf8proc_codepoint_valid(code_point) ? utf8proc_category(code_point) : UTF8PROC_CATEGORY_CN;
    if (category == UTF8PROC_CATEGORY_CF) return;
    if (category == UTF8PROC_CATEGORY_ZS) {
        text += ' ';
    } else if (category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_CN ||
               category == UTF8PROC_CATEGORY_CO) {
        text += face == Face::text ? unknown_character : "•";
    } else if (is_mathematical(character) || (character >= U'ﬀ' && character <= U'ﬆ')) {
        append_decomposed(text, character);
    } else {
        append_utf8(text, character);
    }
}

}  // namespace

Face face_of(std::string_view font_name) {
    std::string name;
    for (const char letter : font_name.substr(font_name.find('+') + 1)) {
        if (letter != ' ' && letter != '-') name += static_cast<char>(letter | 0x20);
    }
    if (name.starts_with("symbol")) return Face::symbol;
    if (name.starts_with("wingdings2")) return Face::wingdings2;
    if (name.starts_with("wingdings3") || name.starts_with("webdings") || name.starts_with("mtextra")) {
        return Face::ornaments;
    }
    if (name.starts_with("wingdings")) return Face::wingdings;
    return name.find("dingbats") == std::string::npos ? Face::text : Face::dingbats;
}

char32_t pictured(Face face, std::uint8_t code) {
    if (code == ' ') return U' ';
    switch (face) {
        case Face::symbol:
            return (*named_encoding("Symbol"))[code];
        case Face::dingbats:
            return (*named_encoding("ZapfDingbats"))[code];
        case Face::wingdings:
            return translate(code, U"\x6E\x6F\x70\x71\x72\xA8\x78\xFD\xFE\xFB\xFC\xE0\xE8", U"■☐☐☐☐☐☒☒☑✗✓→→", U'•');
        case Face::wingdings2:
            return translate(code, U"\x4F\x50\x51\x52\x53\x54\xA2\xA3\x2A", U"✗✓☒☑☒☒■☐☐", U'•');
        default:
            return U'•';
    }
}

std::string readable(std::u32string_view claimed, Face face) {
    // Word maps each letter of an equation to that letter twice.
    if (claimed.size() == 2 && claimed[0] == claimed[1] && is_mathematical(claimed[0])) claimed.remove_suffix(1);
    std::string text;
    for (const char32_t character : claimed) append_readable(text, character, face);
    if (text.size() > 1) std::erase(text, ' ');
    return text;
}

std::string from_text_string(std::string_view bytes) {
    if (bytes.starts_with("\xEF\xBB\xBF")) return std::string(bytes.substr(3));
    std::string text;
    if (bytes.starts_with("\xFE\xFF")) {
        for (const char32_t character : from_utf16(bytes.substr(2))) append_utf8(text, character);
        return text;
    }
    // Where PDFDocEncoding departs from Latin-1.
    constexpr std::u32string_view from_0x80 = U"•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\uFFFD€";
    for (const char byte : bytes) {
        const char32_t code = static_cast<unsigned char>(byte);
        append_utf8(text, code - 0x80 < from_0x80.size() ? from_0x80[code - 0x80] : code);
    }
    return text;
}

char32_t first_in_utf8(std::string_view bytes) {
    utf8proc_int32_t character = 0;
    utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(bytes.data()), std::ssize(bytes), &character);
    return static_cast<char32_t>(std::max(character, 0));
}

std::u32string from_charset(const char* charset, std::string_view bytes) {
    iconv_t converter = iconv_open("UTF-16BE", charset);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return {};
    std::string source(bytes);
    std::array<char, 16> target{};
    char* from = source.data();
    char* to = target.data();
    std::size_t unread = source.size();
    std::size_t room = target.size();
    iconv(converter, &from, &unread, &to, &room);
    iconv_close(converter);
    return from_utf16({target.data(), to});
}

}  // namespace rfaudit::pdf
