// A line of text as the search for tables sees it: words and phrases, measured in characters whatever the format.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "extractors/document.hpp"

namespace rfaudit::aligned {

struct Extent {
    float left = 0;
    float right = 0;

    [[nodiscard]] float centre() const { return (left + right) / 2; }
    [[nodiscard]] float width() const { return right - left; }
    [[nodiscard]] bool covers(float x) const { return left <= x && x <= right; }
    // Negative where the two overlap.
    [[nodiscard]] float gap_to(Extent other) const { return std::max(other.left - right, left - other.right); }
    [[nodiscard]] Extent united(Extent other) const {
        return {std::min(left, other.left), std::max(right, other.right)};
    }
};

struct Token {
    std::size_t begin = 0;  // bytes of the line
    std::size_t end = 0;
    Extent x;
    bool after_gap = false;  // a wide gap, or the margin, is before it
};

// The words [first, last) of a line.
struct Phrase {
    std::size_t first = 0;
    std::size_t last = 0;
};

struct Line {
    const Text* text = nullptr;
    std::size_t block = 0;
    float y = 0;      // of its middle, in line heights
    float above = 0;  // the blank space over it, in line heights
    std::vector<Token> words;
    std::vector<Phrase> phrases;  // parted by wide gaps, and wherever one figure follows another
    std::size_t gaps = 0;         // the wide ones
    std::size_t figures = 0;      // phrases that are figures, those in brackets aside

    [[nodiscard]] std::string_view chars(Phrase phrase) const {
        const std::size_t begin = words[phrase.first].begin;
        return std::string_view(text->chars).substr(begin, words[phrase.last - 1].end - begin);
    }
    [[nodiscard]] std::string_view word(std::size_t at) const { return chars({at, at + 1}); }
    [[nodiscard]] Extent extent(Phrase phrase) const {
        return {words[phrase.first].x.left, words[phrase.last - 1].x.right};
    }
    [[nodiscard]] Phrase whole() const { return {0, words.size()}; }
    // Squares that have been lifted off the line below.
    [[nodiscard]] bool is_bare_exponents() const { return text->chars.find_first_not_of("2 ") == std::string::npos; }
    [[nodiscard]] bool after_blank() const { return above >= 0.9F; }
};

using Lines = std::span<const Line>;

// The lines among blocks that are all Text; blank ones are left out.
std::vector<Line> lines_of(std::span<const Block> blocks);

// "(3.7 dBi)" under a figure says more about it, and is no figure of its own.
bool is_aside(std::string_view chars);

// How many of its figures have decimals.
std::ptrdiff_t decimals_in(const Line& line);

// Whether a figure is the rest of one that was too long for its cell: "16" under "0.0803", "1" under "19.5 ±".
bool is_tail(std::string_view head, std::string_view tail);

// "(mW)", "[linear]" or "dBm".
bool is_unit(std::string_view chars);

// Units that can stand under one name, as dBm and mW do, are of one kind.
enum class UnitKind { frequency, length, other };
UnitKind unit_kind(std::string_view unit);

// Headings in sentence case show where the next begins: "gain Distance".
bool starts_afresh(std::string_view before, std::string_view word);

// Whether some phrase runs on as a sentence does.
bool is_prose(const Line& line);

// Whether the line is a formula, an entry in a list of contents, or settings such as "Gain: 2   Distance: 20".
bool is_statement(const Line& line);

}  // namespace rfaudit::aligned
