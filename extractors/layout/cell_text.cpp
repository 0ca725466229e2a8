#include "extractors/layout/cell_text.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace rfaudit {
namespace {

struct Digits {
    float whole = 0;
    float decimals = 0;
};

// Of the first number in a figure.
Digits digits_of(std::string_view chars) {
    const auto* at = std::ranges::find_if(chars, is_ascii_digit);
    const auto* point = std::find_if_not(at, chars.end(), is_ascii_digit);
    Digits digits{.whole = static_cast<float>(point - at)};
    if (point != chars.end() && (*point == '.' || *point == ',')) {
        digits.decimals = static_cast<float>(std::find_if_not(point + 1, chars.end(), is_ascii_digit) - point - 1);
    }
    return digits;
}

}  // namespace

std::size_t character_count(std::string_view chars) {
    return static_cast<std::size_t>(std::ranges::count_if(chars, starts_character));
}

std::string_view trimmed(std::string_view chars) {
    constexpr std::string_view blanks = " \t\n";
    chars.remove_prefix(std::min(chars.find_first_not_of(blanks), chars.size()));
    return chars.substr(0, chars.find_last_not_of(blanks) + 1);
}

bool is_figure(std::string_view chars) {
    if (chars.empty() || is_lower(chars.front()) || is_upper(chars.front())) return false;
    // A list's "2." or "2)", a label's "2:" and a sentence's "2," end as no figure does.
    if (std::string_view(".,:;").find(chars.back()) != std::string_view::npos) return false;
    if (chars.back() == ')' && chars.find('(') == std::string_view::npos) return false;
    if (chars.size() > 60 || std::ranges::none_of(chars, is_ascii_digit)) return false;
    if (std::ranges::all_of(chars, [](char byte) { return is_ascii_digit(byte) || byte == '.'; })) return true;
    static const RE2 figure(
        R"((?i)(?:[^a-z0-9]|\\[a-z]+)*\d(?:[^a-z=]|[kmg]?hz|db[a-z]{0,2}|[mcuk]?w|[mc]m|(?-i:m)|[va]/m|kg|[mu]s|e[-+]?\d|x|to|\\[a-z]+)*)",
        RE2::Latin1);
    return RE2::FullMatch({chars.data(), chars.size()}, figure);
}

bool is_placeholder(std::string_view chars) {
    if (chars == "N/A" || chars == "n/a" || chars == "NA" || chars == "N.A.") return true;
    return !chars.empty() && chars.find_first_not_of("-/\\_.–—−") == std::string_view::npos;
}

float unlikeness(std::string_view one, std::string_view other) {
    if (one == other) return 0;
    if (one.empty() || other.empty() || is_placeholder(one) || is_placeholder(other)) return 0.4F;
    if (is_figure(one) != is_figure(other)) return 1;
    if (!is_figure(one)) return 0.1F;
    const Digits a = digits_of(one);
    const Digits b = digits_of(other);
    return std::min(0.8F, 0.05F + 0.15F * std::abs(a.whole - b.whole) + 0.2F * std::abs(a.decimals - b.decimals));
}

void append(Text& text, std::string_view separator, const Text& source, std::size_t begin, std::size_t end) {
    if (begin == end) return;
    if (!text.chars.empty()) text.chars += separator;
    const std::size_t start = text.chars.size();
    text.chars.append(source.chars, begin, end - begin);
    auto span = std::ranges::partition_point(source.spans, [&](const Span& each) { return each.end <= begin; });
    for (; span != source.spans.end() && span->begin < end; ++span) {
        Span& moved = text.spans.emplace_back(*span);
        moved.begin = static_cast<std::uint32_t>(start + std::max<std::size_t>(span->begin, begin) - begin);
        moved.end = static_cast<std::uint32_t>(start + std::min<std::size_t>(span->end, end) - begin);
    }
}

std::vector<std::string_view> row_of(const Table& table, int row) {
    std::vector<std::string_view> texts(static_cast<std::size_t>(table.columns));
    auto cell = std::ranges::lower_bound(table.cells, row, {}, &Cell::row);
    for (; cell != table.cells.end() && cell->row == row; ++cell)
        texts.at(static_cast<std::size_t>(cell->column)) = cell->text.chars;
    return texts;
}

void sort_cells(Table& table) {
    std::ranges::sort(table.cells, {}, [](const Cell& cell) { return std::pair(cell.row, cell.column); });
}

}  // namespace rfaudit
