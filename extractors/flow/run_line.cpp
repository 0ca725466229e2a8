#include "extractors/flow/run_line.hpp"

#include <algorithm>
#include <utility>

#include "extractors/layout/cell_text.hpp"
#include "extractors/limits.hpp"
#include "extractors/text/utf8.hpp"

namespace rfaudit::flow {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr char32_t symbol_page = 0xF000;

char32_t translated(char32_t code, std::u32string_view from, std::u32string_view to) {
    const std::size_t at = from.find(code);
    return at == npos ? code : to[at];
}

char32_t sign_of(char32_t code, pdf::Face face) {
    if (code == not_utf8) return U'\uFFFD';
    const bool is_private = code >= symbol_page && code <= symbol_page + 0xFF;
    if (!is_private && (face == pdf::Face::text || code > 0xFF || code <= ' ' || code == 0xA0)) return code;
    const char32_t sign =
        pdf::pictured(face == pdf::Face::text ? pdf::Face::symbol : face, static_cast<std::uint8_t>(code));
    return sign == 0 ? U'\uFFFD' : sign;
}

// In brackets, unless it is one number or one name.
std::string grouped(const std::string& chars) {
    const bool is_number = std::ranges::all_of(chars, [](char byte) { return is_ascii_digit(byte) || byte == '.'; });
    return is_number || character_count(chars) == 1 ? chars : "(" + chars + ")";
}

}  // namespace

std::string in_face(std::string_view chars, pdf::Face face) {
    std::string signs;
    while (!chars.empty()) append_code_point(signs, sign_of(take_code_point(chars), face));
    return signs;
}

std::string raised(std::string_view chars) {
    if (trimmed(chars).empty()) return std::string(chars);
    std::string signs;
    for (std::string_view rest = chars; !rest.empty();) {
        const char32_t code = take_code_point(rest);
        const char32_t sign = translated(code, U"0123456789+-−–()", U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁽⁾");
        if (sign == code && code != ' ')
            return "^(" + std::string(trimmed(chars)) + (chars.ends_with(' ') ? ") " : ")");
        append_code_point(signs, sign);
    }
    return signs;
}

std::string fraction(const std::string& numerator, const std::string& denominator) {
    if (numerator.empty() && denominator.empty()) return {};
    return "(" + grouped(numerator) + "/" + grouped(denominator) + ")";
}

std::string root(const std::string& radicand, const std::string& degree) {
    return degree.empty() || degree == "2" ? "√(" + radicand + ")" : grouped(radicand) + "^(1/" + degree + ")";
}

void RunLine::add(std::string_view more, bool is_raised) {
    if (more.empty()) return;
    is_raised = is_raised && more.find_first_of("\t\n\f") == npos;
    if (!is_raised) chars_ += raised(std::exchange(exponent_, {}));
    (is_raised ? exponent_ : chars_) += more;
    limits::enforce(limits::page_marks, chars_.size() + exponent_.size());
}

std::string RunLine::take() {
    return std::exchange(chars_, {}) + raised(std::exchange(exponent_, {}));
}

}  // namespace rfaudit::flow
