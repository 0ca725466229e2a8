// The tokens of content streams and CMaps. They are views into the source, so lexing allocates nothing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace rfaudit::pdf {

struct Token {
    // `open` and `close` are the brackets of arrays and dictionaries.
    enum class Kind : std::uint8_t { end, number, name, literal, hex, open, close, keyword };

    Kind kind = Kind::end;
    float number = 0;
    std::string_view text;  // without its delimiters, and still escaped

    [[nodiscard]] bool is_string() const { return kind == Kind::literal || kind == Kind::hex; }
};

class Lexer {
  public:
    explicit Lexer(std::string_view source) : at_(source.data()), end_(source.data() + source.size()) {}

    // Throws ReadError past the nesting limit.
    Token next();

    // After the keyword ID: passes over an inline image's data, of which `least` bytes are known, and its EI.
    void skip_image_data(std::size_t least);

    // Whether a string or an image ran on to the end of the source, swallowing whatever followed.
    [[nodiscard]] bool overran() const { return overran_; }

  private:
    Token number();
    Token literal();
    Token hex();
    Token bracket(Token::Kind kind, std::size_t length);
    std::string_view regular_run();

    const char* at_;
    const char* end_;
    std::size_t depth_ = 0;
    bool overran_ = false;
};

// The bytes that a string or name token stands for; they may be kept in `buffer`.
std::string_view unescape(const Token& token, std::string& buffer);

}  // namespace rfaudit::pdf
