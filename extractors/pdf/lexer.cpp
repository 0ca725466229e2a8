#include "extractors/pdf/lexer.hpp"

#include <algorithm>
#include <array>

#include "extractors/limits.hpp"

namespace rfaudit::pdf {
namespace {

enum class Class : std::uint8_t { regular, space, delimiter };

constexpr std::array<Class, 256> classes = [] {
    std::array<Class, 256> table{};
    for (const char byte : std::string_view("\0\t\n\f\r ", 6)) table[static_cast<std::size_t>(byte)] = Class::space;
    for (const char byte : std::string_view("()<>[]{}/%")) table[static_cast<std::size_t>(byte)] = Class::delimiter;
    return table;
}();

Class class_of(char byte) {
    return classes[static_cast<unsigned char>(byte)];
}

bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

int hex_digit(char byte) {
    if (is_digit(byte)) return byte - '0';
    const int lower = byte | 0x20;
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

void unescape_hex(std::string_view text, std::string& bytes) {
    int high = -1;
    for (const char byte : text) {
        const int digit = hex_digit(byte);
        if (digit < 0) continue;
        if (high >= 0) bytes += static_cast<char>(high * 16 + digit);
        high = high < 0 ? digit : -1;
    }
    if (high >= 0) bytes += static_cast<char>(high * 16);
}

void unescape_name(std::string_view text, std::string& bytes) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '#' && at + 2 < text.size()) {
            unescape_hex(text.substr(at + 1, 2), bytes);
            at += 2;
        } else {
            bytes += text[at];
        }
    }
}

// Reads what follows a backslash, and returns how many bytes that was.
std::size_t unescape_one(std::string_view rest, std::string& bytes) {
    const std::size_t digits = std::min(rest.substr(0, 3).find_first_not_of("01234567"), rest.substr(0, 3).size());
    if (digits > 0) {
        int value = 0;
        for (const char digit : rest.substr(0, digits)) value = value * 8 + (digit - '0');
        bytes += static_cast<char>(value);
        return digits;
    }
    if (rest.starts_with("\r\n")) return 2;
    if (rest[0] == '\r' || rest[0] == '\n') return 1;
    const auto letter = std::string_view("nrtbf").find(rest[0]);
    bytes += letter == std::string_view::npos ? rest[0] : "\n\r\t\b\f"[letter];
    return 1;
}

void unescape_literal(std::string_view text, std::string& bytes) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\\' && at + 1 < text.size()) {
            at += unescape_one(text.substr(at + 1), bytes);
        } else {
            bytes += text[at];
        }
    }
}

// Image data may hold "EI" by chance; the real one is followed by operators, which are plain text.
bool looks_like_operators(std::string_view rest) {
    if (!rest.empty() && class_of(rest[0]) != Class::space) return false;
    rest = rest.substr(0, 10);
    return std::ranges::all_of(rest.substr(0, rest.find('(')), [](char byte) {
        return (byte >= ' ' && byte <= '~') || byte == '\n' || byte == '\r' || byte == '\t';
    });
}

}  // namespace

Token Lexer::next() {
    while (at_ != end_) {
        const char byte = *at_;
        if (class_of(byte) == Class::space) {
            ++at_;
            continue;
        }
        if (is_digit(byte) || byte == '-' || byte == '.' || byte == '+') return number();
        if (class_of(byte) == Class::regular) {
            depth_ = *at_ == 't' || *at_ == 'f' || *at_ == 'n' ? depth_ : 0;  // only true, false and null are values
            return {Token::Kind::keyword, 0, regular_run()};
        }
        const bool doubled = at_ + 1 != end_ && at_[1] == byte;
        switch (byte) {
            case '/':
                ++at_;
                return {Token::Kind::name, 0, regular_run()};
            case '(':
                return literal();
            case '[':
                return bracket(Token::Kind::open, 1);
            case ']':
                return bracket(Token::Kind::close, 1);
            case '<':
                return doubled ? bracket(Token::Kind::open, 2) : hex();
            case '>':
                return bracket(Token::Kind::close, doubled ? 2 : 1);
            case '%':
                at_ = std::find_if(at_, end_, [](char next) { return next == '\n' || next == '\r'; });
                break;
            default:
                ++at_;
        }
    }
    return {};
}

Token Lexer::number() {
    const bool negative = *at_ == '-';
    while (at_ != end_ && (*at_ == '-' || *at_ == '+')) ++at_;
    constexpr std::uint64_t largest = 1'000'000'000;
    std::uint64_t digits = 0;
    std::uint64_t scale = 1;
    for (; at_ != end_ && is_digit(*at_); ++at_) {
        digits = std::min(digits * 10 + static_cast<unsigned>(*at_ - '0'), largest);
    }
    if (at_ != end_ && *at_ == '.') {
        for (++at_; at_ != end_ && is_digit(*at_); ++at_) {
            if (scale == largest) continue;
            digits = digits * 10 + static_cast<unsigned>(*at_ - '0');
            scale *= 10;
        }
    }
    const auto value = static_cast<float>(static_cast<double>(digits) / static_cast<double>(scale));
    return {Token::Kind::number, negative ? -value : value, {}};
}

Token Lexer::literal() {
    const char* begin = ++at_;
    for (std::size_t depth = 1; at_ != end_; ++at_) {
        if (*at_ == '\\' && at_ + 1 != end_) {
            ++at_;
        } else if (*at_ == '(') {
            limits::enforce(limits::nesting, ++depth);
        } else if (*at_ == ')' && --depth == 0) {
            return {Token::Kind::literal, 0, {begin, at_++}};
        }
    }
    overran_ = true;
    return {};
}

Token Lexer::hex() {
    const char* begin = ++at_;
    at_ = std::find(at_, end_, '>');
    if (at_ != end_) return {Token::Kind::hex, 0, {begin, at_++}};
    overran_ = true;
    return {};
}

Token Lexer::bracket(Token::Kind kind, std::size_t length) {
    if (kind == Token::Kind::open) limits::enforce(limits::nesting, ++depth_);
    if (kind == Token::Kind::close && depth_ > 0) --depth_;
    at_ += length;
    return {kind, 0, {at_ - length, length}};
}

std::string_view Lexer::regular_run() {
    const char* begin = at_;
    while (at_ != end_ && class_of(*at_) == Class::regular) ++at_;
    return {begin, at_};
}

void Lexer::skip_image_data(std::size_t least) {
    const std::string_view rest(at_, end_);
    for (auto mark = rest.find("EI", least); mark != std::string_view::npos; mark = rest.find("EI", mark + 1)) {
        if (!looks_like_operators(rest.substr(mark + 2))) continue;
        at_ += mark + 2;
        return;
    }
    at_ = end_;
    overran_ = true;
}

std::string_view unescape(const Token& token, std::string& buffer) {
    const bool is_name = token.kind == Token::Kind::name;
    const bool is_hex = token.kind == Token::Kind::hex;
    if (!is_hex && token.text.find(is_name ? '#' : '\\') == std::string_view::npos) return token.text;
    buffer.clear();
    (is_hex ? unescape_hex : is_name ? unescape_name : unescape_literal)(token.text, buffer);
    return buffer;
}

}  // namespace rfaudit::pdf
