#include "extractors/records/relevance.hpp"

#include <algorithm>

namespace rfaudit {
namespace {

// A calculation runs on over this many pages that do not name their subject.
constexpr int carry = 3;
// In pages, of the documents that are read whole.
constexpr std::size_t longest_sheet = 2;
constexpr std::size_t longest_report = 20;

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

bool is_scan_plot(std::string_view text, const Vocabulary& vocabulary) {
    return vocabulary.matches("scan_plot", text) && vocabulary.matches("plot_result", text) &&
           !vocabulary.matches("certificate", text);
}

std::vector<bool> relevant_pages(const std::vector<std::string>& texts, const Vocabulary& vocabulary) {
    const auto is_anywhere = [&](std::string_view pattern) {
        return std::ranges::any_of(texts, [&](const std::string& text) { return vocabulary.matches(pattern, text); });
    };
    std::vector<bool> relevant(texts.size());
    if (!is_anywhere("calculation") && is_anywhere("other_document")) return relevant;
    std::vector<bool> names_it;
    std::vector<bool> other_test;
    for (const std::string& text : texts) {
        names_it.push_back(vocabulary.matches("exposure", text));
        other_test.push_back(vocabulary.matches("other_test", text));
    }
    const bool is_mentioned = std::ranges::count(names_it, true) > 0;
    const bool is_dedicated =
        texts.size() <= longest_report && 4 * std::ranges::count(other_test, true) < std::ssize(texts);
    // A sheet of figures may never say what it is.
    const bool is_short_report =
        texts.size() <= longest_sheet ? is_mentioned || is_anywhere("radio_figures") : is_mentioned && is_dedicated;
    int left = 0;
    for (std::size_t page = 0; page < texts.size(); ++page) {
        const bool calculates = names_it[page] && (!other_test[page] || vocabulary.matches("calculation", texts[page]));
        left = calculates ? carry + 1 : other_test[page] ? 0 : std::max(left - 1, 0);
        relevant[page] = left > 0 || (is_short_report && (!other_test[page] || names_it[page]));
        // A plot has a reader of its own, unless it shares its page with results.
        if (relevant[page] && is_scan_plot(texts[page], vocabulary))
            relevant[page] = vocabulary.matches("scaled_sar", texts[page]);
    }
    return relevant;
}

}  // namespace rfaudit
