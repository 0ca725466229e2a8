#include "extractors/layout/wrapped_numbers.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <optional>

#include "extractors/layout/cell_text.hpp"

namespace rfaudit {
namespace {

// The cell's words from top to bottom, if each is a line of its own and could be a part of a number.
WordList stack_in(const FilledCell& cell) {
    constexpr std::size_t most_lines = 12;
    const auto is_numeric = [](const Word* word) {
        return word->text.find_first_not_of("0123456789.,-+Ee−") == std::string::npos;
    };
    if (cell.words.size() < 2 || cell.words.size() > most_lines || !std::ranges::all_of(cell.words, is_numeric))
        return {};
    WordList stack = cell.words;
    std::ranges::sort(stack, {}, &Word::baseline);
    const auto is_level = [](const Word* one, const Word* next) {
        return next->baseline - one->baseline < 0.7F * one->size;
    };
    return std::ranges::adjacent_find(stack, is_level) == stack.end() ? stack : WordList();
}

bool fills(const Word& word, const Box& cell) {
    constexpr float margins = 11.5F;  // Word's own are 5.4 points on each side
    return cell.width() - word.box.width() < margins + 0.6F * word.size;
}

std::optional<Word> as_one_number(const WordList& stack, const Box& cell) {
    static const RE2 number(R"((?:-|−|\+)?\d+(?:[.,]\d+)?(?:[Ee](?:-|−|\+)?\d+)?)");
    Word whole = *stack.front();
    for (std::size_t at = 1; at < stack.size(); ++at) {
        const bool goes_on = at + 1 < stack.size() && fills(*stack[at], cell);
        if (!goes_on && !is_rest_of(whole.text, stack[at]->text, fills(*stack[at - 1], cell))) return std::nullopt;
        whole.text += stack[at]->text;
        whole.box = whole.box.united(stack[at]->box);
        whole.confidence = std::min(whole.confidence, stack[at]->confidence);
    }
    return RE2::FullMatch(whole.text, number) ? std::optional(whole) : std::nullopt;
}

// Where other cells of the row hold several values each, so do these.
void join_in_row(std::span<FilledCell> row, std::deque<Word>& joined) {
    std::vector<std::pair<FilledCell*, Word>> wrapped;
    std::size_t stacks = 0;
    for (FilledCell& cell : row) {
        const WordList stack = stack_in(cell);
        if (stack.empty()) continue;
        ++stacks;
        if (auto number = as_one_number(stack, cell.box)) wrapped.emplace_back(&cell, std::move(*number));
    }
    if (wrapped.size() * 2 <= stacks) return;
    for (auto& [cell, number] : wrapped) cell->words = {&joined.emplace_back(std::move(number))};
}

}  // namespace

bool is_rest_of(const std::string& head, const std::string& tail, bool line_is_full) {
    static const RE2 unfinished(R"(-|−|.*[.Ee]|.*[Ee](?:-|−|\+))");
    static const RE2 no_beginning(R"(0\d+|[.,]\d+|[Ee].*)");
    if (RE2::FullMatch(head, unfinished) || RE2::FullMatch(tail, no_beginning)) return true;
    const std::size_t point = head.find_first_of(".,");
    if (point == std::string::npos) return line_is_full && tail.size() == 1 && head.size() > 2;
    if (line_is_full) return tail.size() < head.size();
    // A number broken by hand: nobody sets a value of three decimals over a whole one.
    return head.size() - point > 1 + tail.size() && tail.size() <= 2;
}

void join_wrapped_numbers(std::span<FilledCell> cells, std::deque<Word>& joined) {
    while (!cells.empty()) {
        const auto end =
            std::ranges::find_if(cells, [&](const FilledCell& cell) { return cell.box.top != cells[0].box.top; });
        const std::span row(cells.begin(), end);
        join_in_row(row, joined);
        cells = cells.subspan(row.size());
    }
}

}  // namespace rfaudit
