#include "extractors/flow/objects.hpp"

#include <algorithm>

#include "extractors/layout/cell_text.hpp"

namespace rfaudit::flow {
namespace {

using namespace std::string_view_literals;

constexpr auto npos = std::string_view::npos;
constexpr std::string_view equation_stream = "E\0q\0u\0a\0t\0i\0o\0n\0 \0N\0a\0t\0i\0v\0e\0"sv;

// MTEF, the format of these equations, writes a character as 128 plus the number of its style, then its 16-bit code.
std::string characters_of(std::string_view bytes) {
    constexpr unsigned first_style = 0x81;
    constexpr unsigned last_style = 0x8C;
    std::string chars;
    for (std::size_t at = 0; at + 2 < bytes.size(); ++at) {
        const unsigned style = static_cast<unsigned char>(bytes[at]);
        const bool is_ascii = bytes[at + 1] > ' ' && bytes[at + 2] == 0;
        if (style >= first_style && style <= last_style && is_ascii) chars += bytes[at + 1];
    }
    return chars;
}

// "S = PG/4πR²" and "E = √(30PG)/d" have a few whole constants; a worked equation has decimals, or more digits.
bool is_formula(std::string_view chars) {
    constexpr int most_digits = 6;
    return !chars.empty() && chars.find_first_of(".,") == npos &&
           std::ranges::count_if(chars, is_ascii_digit) <= most_digits;
}

}  // namespace

void add_object(Content& content, const std::string& program, std::string_view bytes, int line) {
    const bool is_equation = program.starts_with("Equation.") || bytes.find(equation_stream) != npos;
    if (is_equation)
        content.push_back({Notice{.key = "file.old-equation", .detail = program, .place = {.line = line}}});
    if (!is_equation || !is_formula(characters_of(bytes))) content.push_back({Unread{program}});
}

}  // namespace rfaudit::flow
