// File names say nothing, so an exhibit's kind is scored from its title and from the words that only such papers use.
#include <algorithm>
#include <set>

#include "extractors/exhibits/parts.hpp"

namespace rfaudit::exhibits {
namespace {

constexpr std::size_t opening_bytes = 900;
// Of a long document, the start and the end tell all.
constexpr std::size_t first_pages = 16;
constexpr std::size_t last_pages = 4;

// A cover may be a picture, so the opening runs on to the next pages until it has some text.
std::string opening_of(const std::vector<std::string>& texts) {
    std::string opening;
    for (std::size_t page = 0; page < std::min<std::size_t>(texts.size(), 3) && opening.size() < opening_bytes / 8;
         ++page)
        opening += flattened(texts[page]) + '\n';
    return opening.substr(0, opening_bytes);
}

std::vector<double> words_by_kind(const std::vector<std::string>& texts, const ApplicationRules& rules) {
    std::set<std::size_t> seen;
    for (std::size_t page = 0; page < texts.size(); ++page) {
        if (page >= first_pages && page + last_pages < texts.size()) continue;
        for (const Lexicon::Match& match : rules.words.find(texts[page])) seen.insert(match.entry);
    }
    std::vector<double> counts(rules.signs.size());
    for (const std::size_t word : seen) ++counts.at(rules.word_signs.at(word));
    return counts;
}

}  // namespace

ExhibitKind kind_by_content(const std::vector<std::string>& texts, bool calculates, const ApplicationRules& rules) {
    const std::vector<Lexicon::Match> titles = rules.titles.find(opening_of(texts));
    const std::vector<double> words = words_by_kind(texts, rules);
    ExhibitKind best = ExhibitKind::other;
    double most = rules.least_score;
    for (std::size_t at = 0; at < rules.signs.size(); ++at) {
        const ExhibitSigns& signs = rules.signs[at];
        if (signs.most_pages > 0 && static_cast<double>(texts.size()) > signs.most_pages) continue;
        double score = signs.word * std::min(words[at], signs.most_words) + (calculates ? signs.calculation : 0);
        // The first title is the document's own, and a later one may be of a paper that it cites.
        const auto title = std::ranges::find(titles, at, &Lexicon::Match::entry);
        if (title != titles.end()) score += signs.title * (title == titles.begin() ? 1 : 0.7);
        if (score > most) std::tie(best, most) = std::pair(signs.kind, score);
    }
    return best;
}

}  // namespace rfaudit::exhibits
