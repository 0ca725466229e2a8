#include "extractors/layout/word_fractions.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

#include "extractors/layout/word_lines.hpp"

namespace rfaudit {
namespace {

constexpr float longest_bar = 330;
constexpr std::size_t most_bars = 300;  // a page with more is a drawing
constexpr float axis_height = 0.27F;    // of a bar over the baseline of its equation, in ems

// One line of words that lies along a bar.
struct Part {
    WordList words;
    std::string text;
    Box box;
    float baseline = 0;
    float size = 0;
    float confidence = 1;
};

enum class Side { above, below };

bool is_beside(const Word& word, const RuledLine& bar, Side side) {
    if (word.text.empty() || word.box.right <= bar.from + 1 || word.box.left >= bar.to - 1) return false;
    if (side == Side::above) return word.baseline < bar.at && bar.at - word.box.bottom < 1.2F * word.size;
    return word.baseline > bar.at + 0.3F * word.size && word.box.top - bar.at < 1.1F * word.size;
}

std::optional<Part> part_along(const std::vector<Word>& words, const RuledLine& bar, Side side) {
    WordList near;
    for (const Word& word : words) {
        if (is_beside(word, bar, side)) near.push_back(&word);
    }
    if (near.empty()) return std::nullopt;
    const auto lines = lines_of(std::move(near));
    const WordLine& line = side == Side::above ? lines.back() : lines.front();
    Text text;
    append_line(text, line, 0);
    Part part{line.words, text.chars, line.words[0]->box, line.baseline, line.size};
    for (const Word* word : line.words) {
        part.box = part.box.united(word->box);
        part.confidence = std::min(part.confidence, word->confidence);
    }
    const float slack = 0.35F * line.size;
    const bool fits = part.box.left > bar.from - slack && part.box.right < bar.to + slack;
    const bool is_close = (side == Side::above ? bar.at - part.box.bottom : part.box.top - bar.at) < 0.75F * line.size;
    if (!fits || !is_close || part.text.find("  ") != std::string::npos) return std::nullopt;
    return part;
}

bool is_centred(const Part& part, const RuledLine& bar) {
    return std::abs(middle_x(part.box) - (bar.from + bar.to) / 2) < 0.5F * part.size;
}

// Whether the rest of an equation goes on to the left or the right of the bar, at its height.
bool is_on_axis(const std::vector<Word>& words, const RuledLine& bar) {
    return std::ranges::any_of(words, [&](const Word& word) {
        const float gap = std::max(bar.from - word.box.right, word.box.left - bar.to) / word.size;
        const float height = (word.baseline - bar.at) / word.size;
        return !word.text.empty() && gap > -0.1F && gap < 1 && height > 0.1F && height < 0.5F;
    });
}

// A rule is longer than the words over it, and an underline lies closer under them than most fraction bars do.
bool is_fraction(const std::vector<Word>& words, const Part& above, const Part& below, const RuledLine& bar) {
    const float spare = bar.to - bar.from - std::max(above.box.width(), below.box.width());
    return is_centred(above, bar) && is_centred(below, bar) && spare < 1.1F * above.size &&
           (bar.at - above.baseline > 0.19F * above.size || is_on_axis(words, bar));
}

std::string bracketed_unless(const RE2& is_single, const std::string& text) {
    return RE2::FullMatch(text, is_single) ? text : "(" + text + ")";
}

const RE2& one_factor() {
    static const RE2 pattern(R"(([0-9.,]+|[^0-9 */×·+()-])[²³]?|\([^()]*\)[²³]?)");
    return pattern;
}

void use_up(std::vector<Word>& words, const Part& part) {
    for (const Word* word : part.words) words[static_cast<std::size_t>(word - words.data())].text.clear();
}

Word* root_sign_before(std::vector<Word>& words, const RuledLine& bar) {
    const auto sign = std::ranges::find_if(words, [&](const Word& word) {
        return word.text.ends_with("√") && std::abs(word.box.right - bar.from) < 0.3F * word.size &&
               word.box.bottom > bar.at && word.box.top < bar.at + word.size;
    });
    return sign == words.end() ? nullptr : &*sign;
}

void flatten(std::vector<Word>& words, const RuledLine& bar) {
    const auto below = part_along(words, bar, Side::below);
    if (!below) return;
    if (Word* sign = root_sign_before(words, bar)) {
        *sign = {sign->text + bracketed_unless(one_factor(), below->text),
                 {sign->box.left, below->box.top, bar.to, below->box.bottom},
                 below->baseline,
                 below->size,
                 below->confidence,
                 false};
        use_up(words, *below);
        return;
    }
    const auto above = part_along(words, bar, Side::above);
    if (!above || !is_fraction(words, *above, *below, bar)) return;
    static const RE2 one_term(R"([^+−–/-]*|\([^()]*\))");
    const float size = std::max(above->size, below->size);
    Word fraction{bracketed_unless(one_term, above->text) + "/" + bracketed_unless(one_factor(), below->text),
                  {bar.from, above->box.top, bar.to, below->box.bottom},
                  bar.at + axis_height * size,
                  size,
                  std::min(above->confidence, below->confidence)};
    use_up(words, *above);
    use_up(words, *below);
    words.push_back(std::move(fraction));
}

}  // namespace

void flatten_fractions(std::vector<Word>& words, std::vector<RuledLine> bars) {
    std::erase_if(bars, [](const RuledLine& bar) { return bar.length() > longest_bar; });
    if (bars.size() > most_bars) return;
    // An inner bar is shorter than the one that it stands over or under.
    std::ranges::stable_sort(bars, {}, &RuledLine::length);
    for (const RuledLine& bar : bars) flatten(words, bar);
    std::erase_if(words, [](const Word& word) { return word.text.empty(); });
}

}  // namespace rfaudit
