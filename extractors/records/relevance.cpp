#include "extractors/records/relevance.hpp"

#include <algorithm>

namespace rfaudit {
namespace {

// A calculation runs on over this many pages that do not name their subject.
constexpr int carry = 3;

}  // namespace

std::string text_of(const Page& page) {
    std::string text;
    for (const Block& block : page.blocks) {
        if (const auto* line = std::get_if<Text>(&block)) {
            text.append(line->chars).append("\n");
            continue;
        }
        for (const Cell& cell : std::get<Table>(block).cells) text.append(cell.text.chars).append("\n");
    }
    return text;
}

std::vector<bool> relevant_pages(const std::vector<std::string>& texts, const Vocabulary& vocabulary) {
    std::vector<bool> names_it;
    std::vector<bool> other_test;
    for (const std::string& text : texts) {
        names_it.push_back(vocabulary.matches("exposure", text));
        other_test.push_back(vocabulary.matches("other_test", text));
    }
    // A sheet of figures may never say what it is.
    const bool is_dedicated = texts.size() <= 2 || 4 * std::ranges::count(other_test, true) < std::ssize(texts);
    const bool is_mentioned = std::ranges::count(names_it, true) > 0;
    std::vector<bool> relevant(texts.size());
    int left = 0;
    for (std::size_t page = 0; page < texts.size(); ++page) {
        const bool calculates = names_it[page] && (!other_test[page] || vocabulary.matches("calculation", texts[page]));
        left = calculates ? carry + 1 : other_test[page] ? 0 : std::max(left - 1, 0);
        const bool is_short_report = is_dedicated && texts.size() <= 20 && (is_mentioned || texts.size() <= 2);
        relevant[page] = left > 0 || (is_short_report && (!other_test[page] || names_it[page]));
    }
    return relevant;
}

}  // namespace rfaudit
