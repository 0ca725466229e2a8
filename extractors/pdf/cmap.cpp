#include "extractors/pdf/cmap.hpp"

#include <algorithm>

#include "extractors/pdf/lexer.hpp"

namespace rfaudit::pdf {

class CMapParser {
  public:
    CMapParser(std::string_view source, CMap& map) : lexer_(source), map_(map) {}

    void parse() {
        Token previous;
        for (Token token = lexer_.next(); token.kind != Token::Kind::end; previous = token, token = lexer_.next()) {
            if (token.kind != Token::Kind::keyword) continue;
            if (token.text == "usecmap") map_.base_ = previous.text;
            if (token.text == "begincodespacerange") read_code_spaces();
            if (token.text == "beginbfchar") read_ranges(map_.texts_, false);
            if (token.text == "beginbfrange") read_ranges(map_.texts_, true);
            if (token.text == "begincidchar") read_ranges(map_.cids_, false);
            if (token.text == "begincidrange") read_ranges(map_.cids_, true);
        }
    }

  private:
    static constexpr std::size_t most_code_spaces = 100;
    static constexpr std::size_t most_ranges = 200'000;
    static constexpr std::size_t longest_text = 64;

    std::optional<std::string> next_string() {
        const Token token = lexer_.next();
        if (!token.is_string()) return std::nullopt;
        return std::string(unescape(token, buffer_));
    }

    void read_code_spaces() {
        while (const auto low = next_string()) {
            const auto high = next_string();
            if (!high) return;
            const bool sound = !low->empty() && low->size() <= 4 && low->size() == high->size();
            if (sound && map_.spaces_.size() < most_code_spaces) map_.spaces_.push_back({*low, *high});
        }
    }

    void read_ranges(std::vector<CMap::Range>& ranges, bool with_last) {
        while (const auto low = next_string()) {
            const auto high = with_last ? next_string() : low;
            if (!high) return;
            std::uint32_t code = code_of(*low);
            Token value = lexer_.next();
            if (value.kind != Token::Kind::open) {
                add(ranges, code, code_of(*high), value);
                continue;
            }
            for (value = lexer_.next(); value.is_string(); value = lexer_.next(), ++code)
                add(ranges, code, code, value);
        }
    }

    void add(std::vector<CMap::Range>& ranges, std::uint32_t first, std::uint32_t last, const Token& value) {
        if (ranges.size() >= most_ranges) return;
        if (value.is_string()) {
            ranges.push_back({first, last, from_utf16(unescape(value, buffer_).substr(0, longest_text))});
        } else if (value.kind == Token::Kind::number && value.number >= 0) {
            ranges.push_back({first, last, {static_cast<char32_t>(value.number)}});
        }
    }

    Lexer lexer_;
    CMap& map_;
    std::string buffer_;
};

CMap::CMap(std::string_view source) {
    CMapParser(source, *this).parse();
    for (auto* ranges : {&texts_, &cids_}) {
        if (!std::ranges::is_sorted(*ranges, {}, &Range::first)) std::ranges::stable_sort(*ranges, {}, &Range::first);
    }
}

std::size_t CMap::code_length(std::string_view bytes) const {
    const auto not_above = [](char one, char other) {
        return static_cast<unsigned char>(one) <= static_cast<unsigned char>(other);
    };
    for (const CodeSpace& space : spaces_) {
        const std::string_view code = bytes.substr(0, space.low.size());
        if (std::ranges::equal(space.low, code, not_above) && std::ranges::equal(code, space.high, not_above)) {
            return code.size();
        }
    }
    return 0;
}

std::optional<std::u32string> CMap::look_up(const std::vector<Range>& ranges, std::uint32_t code) {
    // Ranges seldom overlap, but a wide one may lie a few entries back, behind its exceptions.
    constexpr int most_steps_back = 256;
    auto range = std::ranges::upper_bound(ranges, code, {}, &Range::first);
    for (int step = 0; step < most_steps_back && range != ranges.begin(); ++step) {
        if ((--range)->last < code) continue;
        std::u32string values = range->values;
        if (!values.empty()) values.back() += code - range->first;
        return values;
    }
    return std::nullopt;
}

std::optional<std::u32string> CMap::text_of(std::uint32_t code) const {
    return look_up(texts_, code);
}

std::optional<std::uint32_t> CMap::cid_of(std::uint32_t code) const {
    const auto values = look_up(cids_, code);
    if (!values || values->empty()) return std::nullopt;
    return values->back();
}

std::uint32_t code_of(std::string_view bytes) {
    std::uint32_t code = 0;
    for (const char byte : bytes) code = code << 8U | static_cast<unsigned char>(byte);
    return code;
}

std::u32string from_utf16(std::string_view big_endian) {
    std::u32string text;
    for (std::size_t at = 0; at < big_endian.size(); at += 2) {
        const char32_t unit = code_of(big_endian.substr(at, 2));
        const bool completes_pair =
            (unit & 0xFC00U) == 0xDC00 && !text.empty() && (text.back() >> 10U) == 0xD800 >> 10U;
        if (completes_pair) {
            text.back() = 0x10000 + ((text.back() & 0x3FFU) << 10U) + (unit & 0x3FFU);
        } else {
            text += unit;
        }
    }
    return text;
}

}  // namespace rfaudit::pdf
