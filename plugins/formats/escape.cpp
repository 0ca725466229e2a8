// Each format's escaping starts from printable(), so they all agree on what is unsafe.
#include "plugins/formats/escape.hpp"

#include <fmt/core.h>
#include <re2/re2.h>
#include <utf8proc.h>

#include <algorithm>
#include <cctype>

namespace rfaudit {
namespace {

constexpr int stray_byte = -1;

// Calls visit(code point, its bytes) for each character.
template <class Visit>
void for_each_character(std::string_view text, Visit visit) {
    while (!text.empty()) {
        utf8proc_int32_t code = static_cast<unsigned char>(text.front());
        utf8proc_ssize_t length = 1;
        if (code >= 0x80) {
            length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
        }
        const auto bytes = text.substr(0, length > 0 ? static_cast<std::size_t>(length) : 1);
        visit(length > 0 ? code : stray_byte, bytes);
        text.remove_prefix(bytes.size());
    }
}

bool is_unsafe(int code) {
    const bool separates_or_reorders = (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
    return code < ' ' || (code >= 0x7f && code <= 0x9f) || separates_or_reorders;
}

// A spreadsheet keeps fifteen digits, and no leading zero.
bool is_plain_number(std::string_view text) {
    static const RE2 plain(R"([-+]?(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+))");
    const auto digits = std::ranges::count_if(text, [](char byte) { return byte >= '0' && byte <= '9'; });
    return digits <= 15 && RE2::FullMatch({text.data(), text.size()}, plain);
}

// What Excel converts on opening: grouped digits, exponents, percentages, amounts, fractions, dates and times.
bool looks_numeric(const std::string& text) {
    static const RE2 figures(
        R"((?i)(?:[-+\d .,:/%()$€£¥]|[ap]m\b|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6})+)"
        R"((?:e[-+]?\d+ *)?)");
    return text.find_first_of("0123456789") != std::string::npos && RE2::FullMatch(text, figures);
}

bool starts_a_formula(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \""), text.size()));
    const auto signs = {"=", "+", "-", "@", "＝", "＋", "－", "＠"};
    return std::ranges::any_of(signs, [&](const char* sign) { return text.starts_with(sign); });
}

}  // namespace

std::string printable(std::string_view text) {
    std::string shown;
    shown.reserve(text.size());
    for_each_character(text, [&](int code, std::string_view bytes) {
        if (code == '\t' || code == '\n') {
            shown += ' ';
        } else if (!is_unsafe(code)) {
            shown += bytes;
        } else if (bytes.size() == 1) {
            shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(bytes.front()));
        } else {
            shown += fmt::format("\\u{:04x}", code);
        }
    });
    return shown;
}

std::string html_escaped(std::string_view text) {
    constexpr std::string_view markup = "&<>\"'";
    std::string escaped;
    for (const char byte : printable(text)) {
        if (markup.find(byte) == std::string_view::npos) {
            escaped += byte;
        } else {
            escaped += fmt::format("&#{};", static_cast<int>(byte));
        }
    }
    return escaped;
}

std::string csv_field(std::string_view text) {
    const std::string shown = printable(text);
    if (is_plain_number(shown)) return shown;
    std::string field = looks_numeric(shown) && !starts_a_formula(shown) ? "'" : "";
    for (std::size_t at = 0; at < shown.size(); ++at) {
        // Where a semicolon is the list separator, Excel starts a new cell after each one, quoted or not.
        const bool starts_cell = at == 0 || shown[at - 1] == ';';
        if (starts_cell && starts_a_formula(std::string_view(shown).substr(at))) field += '\'';
        field.append(shown[at] == '"' ? 2 : 1, shown[at]);
    }
    return field.find_first_of(",;\"") == std::string::npos ? field : '"' + field + '"';
}

std::string csv_number(std::string_view text) {
    static const RE2 scientific(R"([-+]?\d{1,3}(?:\.\d{0,12})?[eE][-+]?\d{1,2})");
    return RE2::FullMatch({text.data(), text.size()}, scientific) ? std::string(text) : csv_field(text);
}

std::string terminal_safe_json(std::string json) {
    // JSON writers escape all below a space themselves; what else is unsafe starts with one of these bytes.
    if (std::ranges::none_of(json, [](char byte) { return byte == '\x7f' || byte == '\xc2' || byte == '\xe2'; })) {
        return json;
    }
    std::string safe;
    for_each_character(json, [&](int code, std::string_view bytes) {
        if (code > ' ' && is_unsafe(code)) {
            safe += fmt::format("\\u{:04x}", code);
        } else {
            safe += bytes;
        }
    });
    return safe;
}

std::string uri_of(std::string_view path) {
    constexpr std::string_view unreserved = "/-._~";
    std::string uri = path.starts_with('/') ? "file://" : "";
    for (const char letter : path) {
        const auto byte = static_cast<unsigned char>(letter);
        const bool plain = byte < 0x80 && (std::isalnum(byte) != 0 || unreserved.find(letter) != std::string::npos);
        uri += plain ? std::string(1, letter) : fmt::format("%{:02X}", byte);
    }
    return uri;
}

std::size_t characters_in(std::string_view text) {
    std::size_t characters = 0;
    for_each_character(text, [&](int, std::string_view) { ++characters; });
    return characters;
}

std::size_t columns_of(std::string_view text) {
    std::size_t columns = 0;
    for_each_character(text, [&](int code, std::string_view) {
        columns += code == stray_byte ? 1 : static_cast<std::size_t>(utf8proc_charwidth(code));
    });
    return columns;
}

}  // namespace rfaudit
