// Steps through UTF-8 by code point.
#pragma once

#include <utf8proc.h>

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

namespace rfaudit {

inline constexpr char32_t not_utf8 = 0xFFFFFFFF;

// Takes the first code point off `bytes`; a byte that starts none is taken alone, and gives not_utf8.
inline char32_t take_code_point(std::string_view& bytes) {
    utf8proc_int32_t code = static_cast<unsigned char>(bytes.front());
    const auto length = code < 0x80 ? 1
                                    : utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(bytes.data()),
                                                       static_cast<utf8proc_ssize_t>(bytes.size()), &code);
    bytes.remove_prefix(length > 0 ? static_cast<std::size_t>(length) : 1);
    return length > 0 ? static_cast<char32_t>(code) : not_utf8;
}

inline void append_code_point(std::string& chars, char32_t code) {
    std::array<utf8proc_uint8_t, 4> bytes{};
    const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
    chars.append(bytes.begin(), bytes.begin() + length);
}

}  // namespace rfaudit
