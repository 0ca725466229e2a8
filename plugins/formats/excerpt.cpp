// Wide gaps are narrowed first, and only then is the line cut, between characters.
#include "plugins/formats/excerpt.hpp"

#include <algorithm>

#include "plugins/formats/escape.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t line_bytes = 110;
constexpr std::size_t least_after = 24;
constexpr std::string_view gap = "   ";

std::string narrowed(std::string_view text) {
    std::string spaced;
    for (const char byte : text) {
        if (byte == '\t') spaced += "  ";
        const bool blank = byte == ' ' || byte == '\t' || byte == '\n';
        if (!blank || !spaced.ends_with(gap)) spaced += byte == '\t' ? ' ' : byte;
    }
    return printable(spaced);
}

std::size_t character_start(std::string_view text, std::size_t at) {
    while (at > 0 && at < text.size() && (static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80U) --at;
    return at;
}

std::string start_of(const std::string& text, std::size_t bytes) {
    return text.size() <= bytes ? text : text.substr(0, character_start(text, bytes)) + "…";
}

std::string end_of(const std::string& text, std::size_t bytes) {
    return text.size() <= bytes ? text : "…" + text.substr(character_start(text, text.size() - bytes));
}

}  // namespace

Quotation quotation_of(const Excerpt& excerpt) {
    const std::string_view text = excerpt.text;
    const std::size_t begin = std::min(excerpt.begin, text.size());
    const std::string_view number = text.substr(begin, excerpt.length);
    std::string before = narrowed(text.substr(0, begin));
    std::string after = narrowed(text.substr(begin + number.size()));
    before.erase(0, before.find_first_not_of(' '));
    after.erase(after.find_last_not_of(' ') + 1);

    before = end_of(before, line_bytes - std::min(after.size(), least_after));
    after = start_of(after, std::max(least_after, line_bytes - std::min(before.size(), line_bytes)));
    return {before, start_of(narrowed(number), line_bytes), after};
}

}  // namespace rfaudit
