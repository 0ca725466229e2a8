#include "engine/rules/lexicon.hpp"

#include <algorithm>

namespace rfaudit {
namespace {

// Words further apart than this are in different columns, not in one phrase.
constexpr std::size_t max_gap = 4;

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
bool is_lower(char c) {
    return c >= 'a' && c <= 'z';
}
bool is_upper(char c) {
    return c >= 'A' && c <= 'Z';
}
bool is_wide(char c) {
    return static_cast<unsigned char>(c) >= 0x80;
}
bool in_word(char c) {
    return is_digit(c) || is_lower(c) || is_upper(c) || is_wide(c) || c == '/';
}
bool continues_character(char c) {
    return (static_cast<unsigned char>(c) & 0xC0U) == 0x80;
}

// UTF-8 starts À to ÿ, the accented letters of French and German, with this byte.
constexpr char accented_lead = '\xC3';

// The plain letters for the accented one at `at`; empty if there is none.
std::string_view unaccented(std::string_view text, std::size_t at) {
    constexpr std::string_view letters = "aaaaaa ceeeeiiii nooooo ouuuuy  ";
    if (text[at] != accented_lead || at + 1 == text.size() || !continues_character(text[at + 1])) return {};
    if (text[at + 1] == '\x9F') return "ss";
    const std::string_view letter = letters.substr(static_cast<unsigned char>(text[at + 1]) % letters.size(), 1);
    return letter == " " ? std::string_view() : letter;
}

void append_folded(std::string& letters, std::string_view word) {
    for (std::size_t at = 0; at < word.size(); ++at) {
        if (is_lower(word[at])) {
            letters += word[at];
        } else if (const std::string_view plain = unaccented(word, at); !plain.empty()) {
            letters += plain;
            ++at;
        } else if (in_word(word[at])) {
            letters += is_upper(word[at]) ? static_cast<char>(word[at] + ('a' - 'A')) : word[at];
        }
    }
}

// Words also part where digits meet letters and at an inner capital: "Ant1", "AntennaGain". Scripts without spaces
// part at every character.
bool parts(std::string_view text, std::size_t at) {
    char before = text[at - 1];
    char after = text[at];
    if (is_wide(before) || is_wide(after)) {
        if (continues_character(after)) return false;
        // An accented letter is of neither case.
        if (at >= 2 && !unaccented(text, at - 2).empty()) before = 'A';
        if (!unaccented(text, at).empty()) after = 'a';
        if (is_wide(before) || is_wide(after)) return true;
    }
    return before == '/' || after == '/' || is_digit(before) != is_digit(after) ||
           (is_lower(before) && is_upper(after));
}

std::size_t word_begin(std::string_view text, std::size_t at) {
    while (at < text.size() && !in_word(text[at])) ++at;
    return at;
}

std::size_t word_end(std::string_view text, std::size_t at) {
    for (++at; at < text.size(); ++at) {
        const bool runs_on = is_lower(text[at]) && (is_lower(text[at - 1]) || is_upper(text[at - 1]));
        if (!runs_on && (!in_word(text[at]) || parts(text, at))) break;
    }
    return at;
}

bool is_misspelling(std::string_view word, std::string_view right) {
    constexpr std::size_t shortest = 5;
    if (right.size() < shortest || word.back() != right.back()) return false;
    const auto same = static_cast<std::size_t>(std::ranges::mismatch(word, right).in1 - word.begin());
    word.remove_prefix(same);
    right.remove_prefix(same);
    if (word.empty() || right.empty()) return false;
    const bool is_swap = word.size() == right.size() && word.size() > 2 && word[0] == right[1] && word[1] == right[0] &&
                         word.substr(2) == right.substr(2);
    return is_swap || word.substr(1) == right || word == right.substr(1);
}

// As `<` does. Most words differ in their first letters, for which a call of memcmp is dear.
bool precedes(std::string_view one, std::string_view other) {
    const auto [mine, its] = std::ranges::mismatch(one, other);
    if (its == other.end()) return false;
    return mine == one.end() || static_cast<unsigned char>(*mine) < static_cast<unsigned char>(*its);
}

// Of a letter in either case, or a digit.
std::size_t slot_of(char c) {
    return static_cast<unsigned char>(is_upper(c) ? c + ('a' - 'A') : c) % 64U;
}

}  // namespace

bool Lexicon::may_start(std::string_view text, std::size_t at) const {
    const bool has_second = at + 1 < text.size() && in_word(text[at + 1]);
    if (is_wide(text[at]) || (has_second && is_wide(text[at + 1]))) return true;
    const std::uint64_t seconds = openings_.at(slot_of(text[at]));
    return has_second ? (seconds >> slot_of(text[at + 1]) & 1U) != 0 : seconds != 0;
}

void Lexicon::add(std::string_view phrase, std::size_t entry) {
    std::string letters;
    append_folded(letters, phrase);
    if (!letters.empty())
        openings_.at(slot_of(letters[0])) |=
            letters.size() > 1 ? std::uint64_t{1} << slot_of(letters[1]) : ~std::uint64_t{0};
    if (letters.size() > 3 && is_lower(letters.back())) phrases_.push_back({letters + 's', entry});
    if (!letters.empty()) phrases_.push_back({std::move(letters), entry});
}

void Lexicon::seal() {
    std::sort(phrases_.begin(), phrases_.end(), [](const Phrase& a, const Phrase& b) {
        const int order = a.letters.compare(b.letters);
        return order != 0 ? order < 0 : a.entry < b.entry;
    });
}

std::pair<Lexicon::Position, std::size_t> Lexicon::longest(std::string_view text, std::size_t begin) const {
    std::pair<Position, std::size_t> best{phrases_.end(), 0};
    std::string letters;
    auto from = phrases_.begin();
    for (std::size_t at = begin; at < text.size();) {
        const std::size_t end = word_end(text, at);
        append_folded(letters, text.substr(at, end - at));
        from = std::lower_bound(from, phrases_.end(), letters, [](const Phrase& phrase, const std::string& key) {
            return precedes(phrase.letters, key);
        });
        if (from == phrases_.end() || !from->letters.starts_with(letters)) break;
        if (from->letters.size() == letters.size()) best = {from, end};
        at = word_begin(text, end);
        if (at - end > max_gap) break;
    }
    return best;
}

std::vector<Lexicon::Match> Lexicon::find(std::string_view text) const {
    std::vector<Match> matches;
    for (std::size_t at = word_begin(text, 0); at < text.size();) {
        const auto [first, end] = may_start(text, at) ? longest(text, at) : std::pair(phrases_.end(), std::size_t{0});
        for (auto phrase = first; phrase != phrases_.end() && phrase->letters == first->letters; ++phrase) {
            matches.push_back({at, end, phrase->entry});
        }
        at = word_begin(text, first == phrases_.end() ? word_end(text, at) : end);
    }
    return matches;
}

std::vector<Lexicon::Match> Lexicon::find_misspelt(std::string_view text) const {
    const std::vector<Match> known = find(text);
    std::vector<Match> matches;
    for (std::size_t at = word_begin(text, 0); at < text.size(); at = word_begin(text, word_end(text, at))) {
        const auto covers = [&](const Match& match) { return match.begin <= at && at < match.end; };
        const std::size_t end = word_end(text, at);
        std::string word;
        append_folded(word, text.substr(at, end - at));
        if (word.size() < 4 || std::ranges::any_of(known, covers)) continue;
        auto phrase = std::ranges::lower_bound(phrases_, word.substr(0, 1), {}, &Phrase::letters);
        for (; phrase != phrases_.end() && phrase->letters.front() == word.front(); ++phrase) {
            if (is_misspelling(word, phrase->letters)) matches.push_back({at, end, phrase->entry});
        }
    }
    return matches;
}

}  // namespace rfaudit
