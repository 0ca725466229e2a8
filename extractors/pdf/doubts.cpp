#include "extractors/pdf/doubts.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <cmath>

#include "extractors/layout/cell_text.hpp"
#include "extractors/pdf/characters.hpp"

namespace rfaudit::pdf {
namespace {

void blot(std::string& text, std::size_t begin, std::size_t end) {
    const auto at = [&](std::size_t offset) { return text.begin() + static_cast<std::ptrdiff_t>(offset); };
    std::replace_if(at(begin), at(end), is_ascii_digit, '?');
}

bool is_overprinted(const Word& one, const Word& other) {
    const float shared = overlap(one.box, other.box).width();
    return shared > 0.5F * std::min(one.box.width(), other.box.width()) && one.text != other.text &&
           std::max(one.size, other.size) < 1.6F * std::min(one.size, other.size);
}

bool has_unknown(const Text& text) {
    return text.chars.find(unknown_character) != std::string::npos;
}

// The first doubtful place in a line or a cell.
std::string blot_in(Text& text, bool is_cell) {
    // A word of digits and unknown characters; unknown ones just before a number; those after one, or after a sign.
    static const RE2 doubtful(
        R"(\S*(?:\d[.,]?\x{FFFD}|\x{FFFD}[-−.,]?\d)\S*|\x{FFFD}+ [-−]?\d\S*|(?:\d|[=<>≤≥]) \x{FFFD}+|: +\x{FFFD}+(?: |$))");
    std::string first;
    const re2::StringPiece all(text.chars);
    re2::StringPiece found;
    for (std::size_t at = 0; doubtful.Match(all, at, all.size(), RE2::UNANCHORED, &found, 1);) {
        const auto begin = static_cast<std::size_t>(found.data() - all.data());
        const std::string quoted(found.data(), found.size());
        at = begin + found.size();
        const bool is_bullet = !is_cell && begin == 0 && quoted.starts_with(std::string(unknown_character) + " ");
        if (is_bullet) continue;
        if (first.empty()) first = quoted;
        const bool follows_number = quoted[1] == ' ' && is_ascii_digit(quoted[0]);
        if (!follows_number) blot(text.chars, begin, at);
    }
    return first;
}

// Nothing but unknown characters, as wide as a number, in a cell or between wide gaps.
std::string unknown_value_in(const Text& text) {
    static const RE2 value(R"((?:^|  )([-−.,]?\x{FFFD}[\x{FFFD}.,]*)(?:  |$))");
    std::string found;
    RE2::PartialMatch(text.chars, value, &found);
    return found;
}

bool has_digit(const Text& text) {
    return std::ranges::any_of(text.chars, is_ascii_digit);
}

std::string blot_in(Table& table) {
    std::string first;
    const bool has_figures = std::ranges::any_of(table.cells, has_digit, &Cell::text);
    for (Cell& cell : table.cells) {
        if (!has_unknown(cell.text)) continue;
        std::string found = blot_in(cell.text, true);
        if (found.empty() && has_figures) found = unknown_value_in(cell.text);
        if (first.empty()) first = found;
    }
    return first;
}

std::string blot_in(Text& line) {
    if (!has_unknown(line)) return {};
    std::string found = blot_in(line, false);
    if (!found.empty()) return found;
    found = unknown_value_in(line);
    const bool is_bullet = found == unknown_character && line.chars.starts_with(found);
    const bool is_logo = found == line.chars;
    return is_bullet || is_logo ? "" : found;
}

}  // namespace

std::string blot_overprinted(std::vector<Word>& words) {
    constexpr std::size_t most_compared = 64;
    std::vector<Word*> numbers;
    for (Word& word : words) {
        if (word.confidence == 1 && std::ranges::any_of(word.text, is_ascii_digit)) numbers.push_back(&word);
    }
    std::ranges::stable_sort(numbers, {}, &Word::baseline);
    std::vector<Word*> overprinted;
    for (std::size_t at = 0; at < numbers.size(); ++at) {
        for (std::size_t next = at + 1; next < std::min(numbers.size(), at + most_compared); ++next) {
            if (numbers[next]->baseline - numbers[at]->baseline > 0.4F * numbers[at]->size) break;
            if (is_overprinted(*numbers[at], *numbers[next]))
                overprinted.insert(overprinted.end(), {numbers[at], numbers[next]});
        }
    }
    if (overprinted.empty()) return {};
    std::string quoted = overprinted[0]->text + ", " + overprinted[1]->text;
    for (Word* word : overprinted) blot(word->text, 0, word->text.size());
    return quoted;
}

std::string blot_undecodable(std::vector<Block>& blocks) {
    std::string first;
    for (Block& block : blocks) {
        const std::string found = std::visit([](auto& content) { return blot_in(content); }, block);
        if (first.empty()) first = found;
    }
    return first;
}

}  // namespace rfaudit::pdf
