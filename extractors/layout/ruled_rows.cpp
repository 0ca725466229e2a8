#include "extractors/layout/ruled_rows.hpp"

#include <algorithm>
#include <cmath>

namespace rfaudit {
namespace {

using Lines = std::vector<WordLine>;

bool is_bare_number(const Word* word) {
    return word->text.find_first_not_of("0123456789.,-+") == std::string::npos && word->text.back() != '-' &&
           word->text.back() != ',';
}

// Two or more bare numbers, one under another; else nothing.
Lines stacked_numbers(const FilledCell& cell) {
    if (cell.words.size() < 2 || !std::ranges::all_of(cell.words, is_bare_number)) return {};
    Lines lines = lines_of(cell.words);
    return lines.size() == cell.words.size() ? lines : Lines();
}

bool are_level(const Lines& one, const Lines& other) {
    return std::ranges::equal(one, other, [](const WordLine& left, const WordLine& right) {
        return std::abs(left.baseline - right.baseline) < 0.35F * left.size;
    });
}

// The lines that a ruled row's stacks of numbers agree on. One or two stacks in a wide row are cells with two values.
Lines rows_within(std::span<const FilledCell> row) {
    std::vector<Lines> stacks;
    for (const FilledCell& cell : row) {
        if (Lines stack = stacked_numbers(cell); !stack.empty()) stacks.push_back(std::move(stack));
    }
    if (stacks.size() < 2) return {};
    Lines longest = *std::ranges::max_element(stacks, {}, &Lines::size);
    const auto agreeing = std::ranges::count_if(stacks, [&](const Lines& stack) { return are_level(stack, longest); });
    const bool is_most = agreeing >= 2 && static_cast<std::size_t>(agreeing) * 2 >= row.size();
    return agreeing >= 3 || is_most ? longest : Lines();
}

// Each line of the cell reaches down to the next; empty if some line is on none of the rows.
std::vector<FilledCell> parted(const FilledCell& cell, const Lines& rows) {
    const Lines lines = lines_of(cell.words);
    const bool is_wrapped_text = lines.size() != rows.size() && stacked_numbers(cell).empty();
    if (is_wrapped_text || rows.back().baseline > cell.box.bottom) return {};
    std::vector<FilledCell> parts;
    for (const WordLine& line : lines) {
        const auto row = std::ranges::lower_bound(rows, line.baseline - 0.35F * line.size, {}, &WordLine::baseline);
        if (row == rows.end() || row->baseline > line.baseline + 0.35F * line.size) return {};
        Box box = cell.box;
        if (!parts.empty()) {
            box.top = row->baseline - 0.8F * row->size;
            if (box.top <= parts.back().box.top) return {};
            parts.back().box.bottom = box.top;
        }
        parts.push_back({box, line.words});
    }
    return parts;
}

}  // namespace

std::vector<FilledCell> with_unruled_rows_parted(std::span<FilledCell> cells) {
    std::vector<FilledCell> all;
    all.reserve(cells.size());
    while (!cells.empty()) {
        const auto end =
            std::ranges::find_if(cells, [&](const FilledCell& cell) { return cell.box.top != cells[0].box.top; });
        const std::span row(cells.begin(), end);
        const Lines rows = rows_within(row);
        for (FilledCell& cell : row) {
            const auto parts = rows.empty() ? std::vector<FilledCell>() : parted(cell, rows);
            all.insert(all.end(), parts.begin(), parts.end());
            if (parts.empty()) all.push_back(std::move(cell));
        }
        cells = cells.subspan(row.size());
    }
    const auto position = [](const FilledCell& cell) { return std::pair(cell.box.top, cell.box.left); };
    if (!std::ranges::is_sorted(all, {}, position)) std::ranges::stable_sort(all, {}, position);
    return all;
}

}  // namespace rfaudit
