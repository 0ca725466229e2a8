#include "extractors/layout/word_lines.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>
#include <span>
#include <string_view>

namespace rfaudit {
namespace {

// Distances are in ems.
constexpr float same_baseline = 0.15F;
constexpr float touching = 0.16F;
constexpr float script_reach = 0.4F;
constexpr float highest_script = 0.85F;
constexpr float wide_gap = 0.85F;

void sort_by_left(WordList& words) {
    const auto left = [](const Word* word) { return word->box.left; };
    if (!std::ranges::is_sorted(words, {}, left)) std::ranges::stable_sort(words, {}, left);
}

// Words that share a baseline exactly. A line is one such row, with its scripts and strays.
struct Row : WordLine {
    float weight = 0;  // how much of the page it inks
    bool is_line = false;
};

std::vector<Row> rows_of(WordList words) {
    std::ranges::stable_sort(words, {}, &Word::baseline);
    std::vector<Row> rows;
    for (const Word* word : words) {
        if (rows.empty() ||
            word->baseline - rows.back().baseline > same_baseline * std::min(word->size, rows.back().size)) {
            rows.push_back({{.baseline = word->baseline, .size = word->size}});
        }
        Row& row = rows.back();
        row.words.push_back(word);
        row.size = std::max(row.size, word->size);
        row.weight += word->box.width() * word->size;
    }
    for (Row& row : rows) sort_by_left(row.words);
    return rows;
}

bool is_script_of(const Word& script, const Word& base) {
    const float rise = (base.baseline - script.baseline) / base.size;
    const float gap = std::max(script.box.left - base.box.right, base.box.left - script.box.right) / base.size;
    return script.size <= 0.9F * base.size && script.size >= 0.35F * base.size && rise < highest_script &&
           rise > -0.5F && std::abs(gap) < script_reach;
}

// Whether a row is only a little off another's baseline, or is made of its superscripts or subscripts.
bool belongs_to(const Row& row, const Row& line) {
    const float offset = std::abs(row.baseline - line.baseline);
    if (offset > highest_script * std::max(row.size, line.size)) return false;
    bool has_script = false;
    for (const Word* word : row.words) {
        const auto after =
            std::ranges::upper_bound(line.words, word->box.left, {}, [](const Word* other) { return other->box.left; });
        const auto first = after == line.words.begin() ? after : after - 1;
        for (const Word* other : std::span(first, after == line.words.end() ? after : after + 1)) {
            const bool script = is_script_of(*word, *other) || is_script_of(*other, *word);
            if (!script && overlap(word->box, other->box).width() > 0.5F * std::min(word->size, other->size)) {
                return false;
            }
            has_script |= script;
        }
    }
    return has_script || offset <= 0.45F * std::min(row.size, line.size);
}

std::optional<std::size_t> host_of(const std::vector<Row>& rows, std::size_t index) {
    constexpr std::size_t reach = 4;
    const auto distance = [&](std::size_t other) { return std::abs(rows[other].baseline - rows[index].baseline); };
    std::optional<std::size_t> host;
    for (std::size_t other = index - std::min(index, reach); other < std::min(index + reach + 1, rows.size());
         ++other) {
        if (!rows[other].is_line || (host && distance(other) >= distance(*host))) continue;
        if (belongs_to(rows[index], rows[other])) host = other;
    }
    return host;
}

std::string as_superscript(std::string_view plain) {
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 16> forms{{{"0", "⁰"},
                                                                                          {"1", "¹"},
                                                                                          {"2", "²"},
                                                                                          {"3", "³"},
                                                                                          {"4", "⁴"},
                                                                                          {"5", "⁵"},
                                                                                          {"6", "⁶"},
                                                                                          {"7", "⁷"},
                                                                                          {"8", "⁸"},
                                                                                          {"9", "⁹"},
                                                                                          {"-", "⁻"},
                                                                                          {"−", "⁻"},
                                                                                          {"–", "⁻"},
                                                                                          {"+", "⁺"},
                                                                                          {"(", "⁽"},
                                                                                          {")", "⁾"}}};
    std::string raised;
    for (std::string_view rest = plain; !rest.empty();) {
        const auto* form = std::ranges::find_if(forms, [&](const auto& pair) { return rest.starts_with(pair.first); });
        if (form == forms.end()) return "^(" + std::string(plain) + ")";
        raised += form->second;
        rest.remove_prefix(form->first.size());
    }
    return raised;
}

// Signs that stand high anyway, and the endings of ordinals.
bool reads_the_same_raised(std::string_view text) {
    constexpr std::array<std::string_view, 13> plain{"*", "**", "®",  "™",  "°",  "²", "³",
                                                     "†", "st", "nd", "rd", "th", "√"};
    return std::ranges::count(plain, text) > 0;
}

bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

bool is_raised_over(const Word& word, const Word& base) {
    const float rise = (base.baseline - word.baseline) / base.size;
    return !word.sideways && !base.sideways && base.text != "√" &&
           rise > (word.size <= 0.9F * base.size ? 0.17F : 0.27F) && word.size <= 1.05F * base.size;
}

class LineWriter {
  public:
    LineWriter(Text& text, const WordLine& line, int number) : text_(text), line_(line), number_(number) {}

    void write() {
        for (std::size_t at = 0; at < line_.words.size();) {
            const std::size_t raised = raised_words_from(at);
            if (raised > 0) {
                write_raised(at, raised);
            } else {
                write_plain(at);
            }
            at += std::max<std::size_t>(raised, 1);
        }
    }

  private:
    [[nodiscard]] const Word& word(std::size_t index) const { return *line_.words[index]; }

    [[nodiscard]] float gap_before(std::size_t index) const {
        return (word(index).box.left - word(index - 1).box.right) / std::max(word(index).size, word(index - 1).size);
    }

    [[nodiscard]] bool is_full_size_exponent(std::size_t index) const {
        const char first = word(index).text.front();
        return (is_digit(first) || first == '-') && !word(index - 1).space_follows && gap_before(index) < touching;
    }

    // A superscript follows its base closely, or is a footnote's mark just before it.
    [[nodiscard]] std::size_t raised_words_from(std::size_t first) const {
        if (base_ != nullptr && std::abs(gap_before(first)) < script_reach && is_raised_over(word(first), *base_) &&
            (word(first).size <= 0.9F * base_->size || is_full_size_exponent(first))) {
            std::size_t end = first + 1;
            while (end < line_.words.size() && gap_before(end) < script_reach && is_raised_over(word(end), *base_))
                ++end;
            return end - first;
        }
        const bool is_mark = first + 1 < line_.words.size() && is_script_of(word(first), word(first + 1)) &&
                             is_raised_over(word(first), word(first + 1));
        return is_mark ? 1 : 0;
    }

    void write_space_before(std::size_t index) {
        if (index == 0) return;
        const float gap = gap_before(index);
        // Digits of different sizes or heights, or on top of each other, are different numbers: "log₁₀ 25".
        const bool is_off_line = std::abs(word(index).baseline - word(index - 1).baseline) > 0.08F * line_.size;
        const bool runs_together =
            is_digit(text_.chars.back()) && is_digit(word(index).text.front()) && (is_off_line || gap < -0.3F);
        if (gap > wide_gap) {
            text_.chars += "  ";
        } else if (gap > touching || gap < -0.5F || runs_together || (word(index - 1).space_follows && gap > -0.02F)) {
            text_.chars += ' ';
        }
    }

    void write_plain(std::size_t index) {
        write_space_before(index);
        add(word(index).text, word(index).box, word(index).confidence);
        const bool is_subscript = base_ != nullptr && word(index).size <= 0.9F * base_->size &&
                                  word(index).baseline > base_->baseline && gap_before(index) < script_reach;
        if (!is_subscript) base_ = &word(index);
    }

    void write_raised(std::size_t first, std::size_t count) {
        if (first > 0 && gap_before(first) >= script_reach) write_space_before(first);
        std::string plain;
        Box box = word(first).box;
        float confidence = 1;
        for (std::size_t index = first; index < first + count; ++index) {
            if (index > first && is_digit(word(index).text.front()) && is_digit(plain.back()) &&
                gap_before(index) > touching) {
                plain += ' ';
            }
            plain += word(index).text;
            box = box.united(word(index).box);
            confidence = std::min(confidence, word(index).confidence);
        }
        add(reads_the_same_raised(plain) ? plain : as_superscript(plain), box, confidence);
    }

    void add(std::string_view chars, const Box& box, float confidence) {
        const auto begin = static_cast<std::uint32_t>(text_.chars.size());
        text_.chars += chars;
        text_.spans.push_back({begin, static_cast<std::uint32_t>(text_.chars.size()), box, number_, confidence});
    }

    Text& text_;
    const WordLine& line_;
    int number_;
    const Word* base_ = nullptr;  // the last word that was neither raised nor lowered
};

}  // namespace

std::vector<WordLine> lines_of(WordList words) {
    std::vector<Row> rows = rows_of(std::move(words));
    // The heaviest rows found the lines, so that small steps cannot chain one line to the next.
    std::vector<std::size_t> order(rows.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t index) { return rows[index].weight; });
    for (const std::size_t index : order) {
        if (const auto host = host_of(rows, index)) {
            WordList& joined = rows[*host].words;
            joined.insert(joined.end(), rows[index].words.begin(), rows[index].words.end());
            sort_by_left(joined);
        } else {
            rows[index].is_line = true;
        }
    }
    std::vector<WordLine> lines;
    for (Row& row : rows) {
        if (row.is_line) lines.push_back({std::move(row.words), row.baseline, row.size});
    }
    return lines;
}

void append_line(Text& text, const WordLine& line, int number) {
    if (text.chars.empty()) {
        text.spans.reserve(line.words.size());
    } else {
        text.chars += '\n';
    }
    LineWriter(text, line, number).write();
}

}  // namespace rfaudit
