// As its cells are set to the top, the middle or the bottom, a row has the head of such a number on its own line, the
// two parts on either side, or the tail.
#include "extractors/layout/aligned/wrapped_figures.hpp"

#include <re2/re2.h>

#include <cmath>
#include <map>
#include <optional>
#include <set>

#include "extractors/layout/cell_text.hpp"
#include "extractors/layout/wrapped_numbers.hpp"

namespace rfaudit::aligned {
namespace {

// A word that is a phrase by itself.
struct Part {
    const Line* line = nullptr;
    std::size_t word = 0;

    [[nodiscard]] const Token& token() const { return line->words[word]; }
    [[nodiscard]] std::string chars() const { return std::string(line->word(word)); }
};

struct Wrapped {
    Part head;
    Part tail;
};

bool is_flush(Extent one, Extent other) {
    return std::min({std::abs(one.left - other.left), std::abs(one.right - other.right),
                     std::abs(one.centre() - other.centre())}) < 1.1F;
}

// With no rule to show that the head fills its cell, three decimals have to: "17.00" over "50" is two values.
bool is_one_number(const Wrapped& parts) {
    static const RE2 number(R"((?:-|−|\+)?\d+[.,]\d+(?:[Ee](?:-|−|\+)?\d+)?)");
    static const RE2 long_head(R"(.*[.,]\d{3,})");
    const std::string head = parts.head.chars();
    const std::string tail = parts.tail.chars();
    if (head.find_first_of(".,") == std::string::npos || !RE2::FullMatch(head + tail, number)) return false;
    return is_rest_of(head, tail, RE2::FullMatch(head, long_head));
}

std::optional<Part> part_at(const Line& line, Extent x) {
    for (const Phrase phrase : line.phrases) {
        if (line.extent(phrase).gap_to(x) >= 0) continue;
        if (phrase.last - phrase.first > 1 || !is_flush(line.extent(phrase), x)) break;
        return Part{&line, phrase.first};
    }
    return std::nullopt;
}

bool is_blank_at(const Line& line, Extent x) {
    return std::ranges::none_of(line.words, [&](const Token& word) { return word.x.gap_to(x) < 0; });
}

class Unwrapper {
  public:
    explicit Unwrapper(Lines lines) {
        for (std::size_t at = 0; at < lines.size(); ++at) {
            const Line& row = lines[at];
            if (row.figures < 3 || row.phrases.size() > most_phrases) continue;
            const Line* above = at > 0 && !row.after_blank() ? &lines[at - 1] : nullptr;
            const Line* below = at + 1 < lines.size() && !lines[at + 1].after_blank() ? &lines[at + 1] : nullptr;
            look_around(row, if_scrap(above, row), if_scrap(below, row));
        }
    }

    [[nodiscard]] bool found_any() const { return !moved_.empty(); }
    [[nodiscard]] bool changes(const Line& line) const { return changed_.contains(&line); }

    [[nodiscard]] Text text_of(const Line& line) const {
        std::vector<std::pair<Part, std::optional<Part>>> words;
        for (std::size_t word = 0; word < line.words.size(); ++word) {
            if (!moved_.contains(&line.words[word])) words.emplace_back(Part{&line, word}, std::nullopt);
        }
        for (auto [each, end] = joined_.equal_range(&line); each != end; ++each) {
            words.emplace_back(each->second.head, each->second.tail);
        }
        std::ranges::stable_sort(words, {}, [](const auto& word) { return word.first.token().x.left; });
        Text text;
        bool follows_joined = false;
        for (const auto& [first, tail] : words) {
            add(text, first.token().after_gap || tail || follows_joined ? "  " : " ", first, line);
            if (tail) add(text, "", *tail, line);
            follows_joined = tail.has_value();
        }
        return text;
    }

  private:
    static constexpr std::size_t most_phrases = 100;

    // A line with many figures is a row of its own.
    static const Line* if_scrap(const Line* line, const Line& row) {
        const bool is_scrap =
            line != nullptr && line->figures * 2 <= row.figures && line->phrases.size() < row.phrases.size();
        return is_scrap ? line : nullptr;
    }

    // The first word of a line tells where the line stands.
    static void add(Text& text, std::string_view separator, const Part& part, const Line& row) {
        const bool is_first = text.spans.empty();
        append(text, separator, *part.line->text, part.token().begin, part.token().end);
        if (!is_first || part.line == &row) return;
        text.spans.front().box.top = row.text->spans.front().box.top;
        text.spans.front().box.bottom = row.text->spans.front().box.bottom;
    }

    void look_around(const Line& row, const Line* above, const Line* below) {
        if (below != nullptr) {
            for (const Token& tail : below->words) {
                const Line* over = is_blank_at(row, tail.x) ? above : &row;
                if (over != nullptr) join(row, part_at(*over, tail.x), part_at(*below, tail.x));
            }
        }
        if (above == nullptr) return;
        for (const Token& head : above->words) join(row, part_at(*above, head.x), part_at(row, head.x));
    }

    void join(const Line& row, const std::optional<Part>& head, const std::optional<Part>& tail) {
        if (!head || !tail || !is_one_number({*head, *tail})) return;
        if (moved_.contains(&head->token()) || moved_.contains(&tail->token())) return;
        moved_.insert({&head->token(), &tail->token()});
        changed_.insert({&row, head->line, tail->line});
        joined_.emplace(&row, Wrapped{*head, *tail});
    }

    std::multimap<const Line*, Wrapped> joined_;  // by their row
    std::set<const Token*> moved_;
    std::set<const Line*> changed_;
};

}  // namespace

std::vector<Block> with_figures_unwrapped(std::span<const Block> blocks, Lines lines) {
    const Unwrapper unwrapper(lines);
    if (!unwrapper.found_any()) return {};
    std::vector<Block> result;
    auto line = lines.begin();
    for (std::size_t at = 0; at < blocks.size(); ++at) {
        const Line* own = line != lines.end() && line->block == at ? &*line++ : nullptr;
        if (own == nullptr || !unwrapper.changes(*own)) {
            result.push_back(blocks[at]);
        } else if (Text text = unwrapper.text_of(*own); !text.chars.empty()) {
            result.emplace_back(std::move(text));
        }
    }
    return result;
}

}  // namespace rfaudit::aligned
