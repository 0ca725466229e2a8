#include "extractors/text/lifted_exponents.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "extractors/layout/cell_text.hpp"

namespace rfaudit {
namespace {

std::string_view word_at(const Text& text, std::size_t at) {
    if (at >= text.spans.size()) return {};
    return std::string_view(text.chars).substr(text.spans[at].begin, text.spans[at].end - text.spans[at].begin);
}

std::string_view raised(std::string_view word) {
    if (word == "2") return "²";
    return word == "0.5" || word == "1/2" ? "^(0.5)" : "";
}

bool stands_alone(const Text& text, std::size_t at) {
    const Span& span = text.spans[at];
    return (at == 0 || text.spans[at - 1].end + 1 < span.begin) &&
           (at + 1 == text.spans.size() || span.end + 1 < text.spans[at + 1].begin);
}

bool is_all_exponents(const Text& text) {
    for (std::size_t at = 0; at < text.spans.size(); ++at) {
        if (raised(word_at(text, at)).empty()) return false;
    }
    return true;
}

bool lacks_square(const Text& line, std::size_t at) {
    const std::string_view word = word_at(line, at);
    return word.ends_with("W/cm") || word.ends_with("W/m") || (word == "cm" && word_at(line, at - 1).ends_with('/'));
}

// A unit that lacks its square is a sure sign. Any other base must end right under the exponent.
bool is_base(const Text& line, std::size_t at, const Text& over, std::size_t exponent) {
    const std::string_view word = word_at(line, at);
    const float offset = std::abs(over.spans[exponent].box.left - line.spans[at].box.right);
    if (offset > 5) return false;
    if (lacks_square(line, at)) return word_at(over, exponent) == "2";
    const std::string_view next = word_at(line, at + 1);
    const bool can_end =
        is_ascii_digit(word.back()) || is_lower(word.back()) || is_upper(word.back()) || word.back() == ')';
    const bool has_gap = !next.empty() && std::string_view(")]/*").find(next.front()) != std::string_view::npos;
    return offset <= 1 && can_end && has_gap && is_all_exponents(over);
}

// Joins the exponent to the word at `at`, and with it a closing bracket that it had parted from the word.
void attach(Text& line, std::size_t at, std::string_view exponent) {
    Text joined;
    append(joined, "", line, 0, line.spans[at].end);
    joined.chars += exponent;
    joined.spans.back().end = static_cast<std::uint32_t>(joined.chars.size());
    const std::string_view next = word_at(line, at + 1);
    const bool closes = next.starts_with(')') || next.starts_with(']');
    append(joined, "", line, closes ? line.spans[at + 1].begin : line.spans[at].end, line.chars.size());
    line = std::move(joined);
}

void remove_word(Text& text, std::size_t at) {
    Text rest;
    if (at > 0) append(rest, "", text, 0, text.spans[at - 1].end);
    if (at + 1 < text.spans.size()) append(rest, "  ", text, text.spans[at + 1].begin, text.chars.size());
    text = std::move(rest);
}

void lower_onto(Text& over, Text& line) {
    if (over.spans.size() > 40 || line.spans.size() > 100) return;
    for (std::size_t exponent = over.spans.size(); exponent-- > 0;) {
        const std::string_view sign = raised(word_at(over, exponent));
        if (sign.empty() || !stands_alone(over, exponent) || over.spans[exponent].box.left < 4) continue;
        for (std::size_t at = 0; at < line.spans.size(); ++at) {
            if (!is_base(line, at, over, exponent)) continue;
            attach(line, at, sign);
            remove_word(over, exponent);
            break;
        }
    }
}

// The square may also be put after the bracket that closes its unit: "(W/m )   2".
void pull_back(Text& line) {
    if (line.spans.size() > 100) return;
    for (std::size_t at = 0; at + 2 < line.spans.size(); ++at) {
        const bool is_closed = word_at(line, at + 1) == ")" || word_at(line, at + 1) == "]";
        if (!is_closed || word_at(line, at + 2) != "2" || !lacks_square(line, at)) continue;
        remove_word(line, at + 2);
        attach(line, at, raised("2"));
    }
}

}  // namespace

void lower_exponents(std::vector<Block>& blocks) {
    std::size_t kept = 0;
    float closed = 0;
    for (std::size_t at = 0; at < blocks.size(); ++at) {
        if (auto* text = std::get_if<Text>(&blocks[at]); text != nullptr && !text->chars.empty()) {
            auto* next = at + 1 < blocks.size() ? std::get_if<Text>(&blocks[at + 1]) : nullptr;
            pull_back(*text);
            if (next != nullptr) lower_onto(*text, *next);
            for (Span& span : text->spans)
                span.box = {span.box.left, span.box.top - closed, span.box.right, span.box.bottom - closed};
            if (text->chars.empty()) {
                ++closed;
                continue;
            }
        }
        if (kept != at) blocks[kept] = std::move(blocks[at]);
        ++kept;
    }
    blocks.resize(kept);
}

}  // namespace rfaudit
