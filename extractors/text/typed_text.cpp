#include "extractors/text/typed_text.hpp"

#include <algorithm>

#include "extractors/layout/cell_text.hpp"
#include "extractors/text/utf8.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t tab_stop = 8;

bool is_invisible(char32_t code) {
    return (code >= 0x200B && code <= 0x200F) || (code >= 0x202A && code <= 0x202E) || code == 0x2060 || code == 0xFEFF;
}

char32_t plain_twin(char32_t code) {
    if (code == '\t' || code == '\n' || code == '\f') return code;
    if (code == '\v' || code == 0x85 || code == 0x2028 || code == 0x2029) return '\n';
    if (code < ' ' || (code >= 0x7F && code <= 0xA0) || (code >= 0x2000 && code <= 0x200A)) return ' ';
    if (code == 0x202F || code == 0x205F || code == 0x3000) return ' ';
    if (code == 0xAD || code == 0x2010 || code == 0x2011) return '-';
    if (code >= 0xFF01 && code <= 0xFF5E) return code - 0xFF01 + '!';
    return code == not_utf8 ? 0xFFFD : code;
}

// Of the terminal colour code that the text starts with; 0 if it has none.
std::size_t colour_code_length(std::string_view chars) {
    if (!chars.starts_with("\x1B[")) return 0;
    const std::size_t end = chars.substr(0, 32).find_first_not_of("0123456789;", 2);
    return end != std::string_view::npos && chars[end] == 'm' ? end + 1 : 0;
}

}  // namespace

std::string plain_characters(std::string_view chars) {
    std::string plain;
    plain.reserve(chars.size());
    while (!chars.empty()) {
        if (chars.front() >= ' ' && chars.front() <= '~') {
            plain += chars.front();
            chars.remove_prefix(1);
            continue;
        }
        if (const std::size_t length = colour_code_length(chars)) {
            chars.remove_prefix(length);
            continue;
        }
        const char32_t code = take_code_point(chars);
        // Text copied from a PDF often has a soft hyphen for a minus; inside a word it only offers a break.
        const bool offers_break = code == 0xAD && !chars.empty() && is_lower(chars.front());
        if (!is_invisible(code) && !offers_break) append_code_point(plain, plain_twin(code));
    }
    return plain;
}

Text typed_line(std::string_view chars, int line, std::size_t column) {
    Text text;
    std::size_t gap = 0;
    for (std::size_t at = 0; at < chars.size();) {
        if (chars[at] == ' ' || chars[at] == '\t') {
            const std::size_t width = chars[at++] == ' ' ? 1 : tab_stop - column % tab_stop;
            gap += chars[at - 1] == ' ' ? 1 : std::max<std::size_t>(width, 2);
            column += width;
            continue;
        }
        const std::string_view word = chars.substr(at, chars.find_first_of(" \t", at) - at);
        if (!text.chars.empty()) text.chars.append(gap, ' ');
        const auto begin = static_cast<std::uint32_t>(text.chars.size());
        const auto left = static_cast<float>(column);
        text.chars += word;
        column += character_count(word);
        const Box box{left, static_cast<float>(line - 1), static_cast<float>(column), static_cast<float>(line)};
        text.spans.push_back({begin, static_cast<std::uint32_t>(text.chars.size()), box, line});
        at += word.size();
        gap = 0;
    }
    return text;
}

Text typed_cell(std::string_view chars, int line, std::size_t column) {
    Text text;
    for (std::size_t at = 0; at < chars.size(); ++line) {
        const std::string_view part = chars.substr(at, chars.find('\n', at) - at);
        append(text, "\n", typed_line(part, line, at == 0 ? column : 0));
        at += part.size() + 1;
    }
    return text;
}

}  // namespace rfaudit
