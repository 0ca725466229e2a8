#include "engine/rules/vocabulary.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <array>

namespace rfaudit {

const Lexicon& Vocabulary::words(std::string_view list) const {
    static const Lexicon empty;
    const auto found = word_lists.find(list);
    return found == word_lists.end() ? empty : found->second;
}

std::string_view Vocabulary::search(std::string_view list, std::string_view text) const {
    const auto found = pattern_lists.find(list);
    if (found == pattern_lists.end()) return {};
    for (const Pattern& pattern : found->second) {
        std::array<re2::StringPiece, 2> groups;
        const int wanted = pattern->NumberOfCapturingGroups() > 0 ? 2 : 1;
        if (!pattern->Match({text.data(), text.size()}, 0, text.size(), RE2::UNANCHORED, groups.data(), wanted))
            continue;
        const auto& group = wanted == 2 ? groups[1] : groups[0];
        return {group.data(), group.size()};
    }
    return {};
}

bool Vocabulary::matches(std::string_view list, std::string_view text) const {
    const auto found = pattern_lists.find(list);
    return found != pattern_lists.end() && std::ranges::any_of(found->second, [&](const Pattern& pattern) {
               return RE2::PartialMatch({text.data(), text.size()}, *pattern);
           });
}

}  // namespace rfaudit
