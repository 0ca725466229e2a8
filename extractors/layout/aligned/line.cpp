#include "extractors/layout/aligned/line.hpp"

#include <re2/re2.h>

#include "extractors/layout/cell_text.hpp"

namespace rfaudit::aligned {
namespace {

constexpr auto npos = std::string_view::npos;

struct Scale {
    float character = 1;
    float line = 1;
};

Scale scale_of(std::span<const Block> blocks) {
    double width = 0;
    double height = 0;
    double characters = 0;
    for (const Block& block : blocks) {
        const Text& text = std::get<Text>(block);
        for (const Span& span : text.spans) {
            const auto count = static_cast<double>(character_count({&text.chars[span.begin], span.end - span.begin}));
            width += span.box.width();
            height += span.box.height() * count;
            characters += count;
        }
    }
    if (!(width > 0 && height > 0)) return {};
    return {static_cast<float>(width / characters), static_cast<float>(height / characters)};
}

std::vector<Token> words_of(const Text& text, Scale scale) {
    std::vector<Token> words;
    words.reserve(text.spans.size());
    for (const Span& span : text.spans) {
        if (span.begin == span.end) continue;
        const Extent x{span.box.left / scale.character, span.box.right / scale.character};
        if (!words.empty() && span.begin <= words.back().end) {
            words.back().end = span.end;
            words.back().x = words.back().x.united(x);
            continue;
        }
        const bool wide = words.empty() || span.begin > words.back().end + 1 || x.left - words.back().x.right > 1.3F;
        words.push_back({span.begin, span.end, x, wide});
    }
    return words;
}

bool all_digits(std::string_view chars) {
    return !chars.empty() && std::ranges::all_of(chars, is_ascii_digit);
}

// Whether two figures with one space between them are one: "2 480", "2412 -2462", "13 ±1", "20.0 (13 dBi)".
bool belong_together(std::string_view before, std::string_view word) {
    if (before == "x" || before == "X" || before == "to") return true;
    const std::string_view group = word.substr(0, word.find_first_of(".,-"));
    if (all_digits(before) && before.size() <= 2 && before != "0" && all_digits(group) && group.size() == 3) {
        // Of "5 100", only the columns can tell; but no figure of its own starts "080", and "2 4xx" is a frequency.
        return group[0] == '0' || (before.size() == 1 && group != "100");
    }
    if (word.starts_with('-') && all_digits(before) && before.size() >= 3 && word.size() > before.size()) {
        return all_digits(word.substr(1, before.size()));
    }
    const bool is_signed =
        word.starts_with('-') || word.starts_with('<') || word.starts_with("−") || word.starts_with("≤");
    if (!is_ascii_digit(word.front()) && !is_signed) return true;
    return !(is_ascii_digit(before.back()) || is_lower(before.back()) || is_upper(before.back()) ||
             before.back() == ')' || before.back() == '%');
}

bool starts_next_figure(const Line& line, std::size_t phrase_start, std::size_t at) {
    const std::string_view word = line.word(at);
    if (!is_figure(word)) return false;
    const std::string_view before = line.word(at - 1);
    return (is_figure(before) || is_figure(line.chars({phrase_start, at}))) && !belong_together(before, word);
}

// "2.4 GHz"
bool names_band(std::string_view chars) {
    return chars.size() <= 7 && chars.ends_with("GHz");
}

// A sign between two figures joins them even across a wide gap, as in "0.15  ~  0.50".
void close_gaps_at_signs(Line& line) {
    for (std::size_t at = 1; at + 1 < line.words.size(); ++at) {
        const bool is_sign = line.word(at) == "~" || line.word(at) == "±";
        const bool is_close = line.words[at - 1].x.gap_to(line.words[at + 1].x) < 20;
        if (is_sign && is_close && is_figure(line.word(at - 1)) && is_figure(line.word(at + 1))) {
            line.words[at].after_gap = line.words[at + 1].after_gap = false;
        }
    }
}

void find_phrases(Line& line) {
    close_gaps_at_signs(line);
    for (std::size_t at = 0; at < line.words.size(); ++at) {
        const bool after_gap = line.words[at].after_gap;
        if (after_gap || starts_next_figure(line, line.phrases.back().first, at)) line.phrases.push_back({at, at});
        if (after_gap && at > 0) ++line.gaps;
        ++line.phrases.back().last;
    }
    for (const Phrase phrase : line.phrases) {
        if (is_figure(line.chars(phrase)) && !is_aside(line.chars(phrase))) ++line.figures;
    }
    // Bands side by side, and no other figure, are headings.
    const auto bands = static_cast<std::size_t>(std::ranges::count_if(
        line.phrases, [&](const Phrase& each) { return is_figure(line.chars(each)) && names_band(line.chars(each)); }));
    if (bands > 1 && bands == line.figures) line.figures = 0;
}

}  // namespace

std::vector<Line> lines_of(std::span<const Block> blocks) {
    const Scale scale = scale_of(blocks);
    std::vector<Line> lines;
    for (std::size_t at = 0; at < blocks.size(); ++at) {
        Line line{.text = &std::get<Text>(blocks[at]), .block = at};
        line.words = words_of(*line.text, scale);
        if (line.words.empty()) continue;
        const Box box = line.text->spans.front().box;
        line.y = (box.top + box.bottom) / 2 / scale.line;
        // Lines of a PDF may overlap, but those that go back up the page belong to something else.
        const float step = lines.empty() ? 1 : line.y - lines.back().y;
        line.above = step < -1 ? 100 : std::max(step - 1, 0.0F);
        find_phrases(line);
        lines.push_back(std::move(line));
    }
    return lines;
}

bool is_aside(std::string_view chars) {
    return chars.starts_with('(') && chars.find(')') >= chars.size() - 1;
}

std::ptrdiff_t decimals_in(const Line& line) {
    return std::ranges::count_if(line.phrases, [&](Phrase phrase) {
        return is_figure(line.chars(phrase)) && line.word(phrase.first).find_first_of(".,") != std::string_view::npos;
    });
}

bool is_tail(std::string_view head, std::string_view tail) {
    const std::size_t point = head.find_first_of(".,");
    if (point != npos && head.size() >= 5 && all_digits(tail)) return true;
    return head.ends_with('-') || head.ends_with('~') || head.ends_with('/') || head.ends_with("±") ||
           head.ends_with("–");
}

bool is_unit(std::string_view chars) {
    static const RE2 unit(R"((?i)\([^()]+\)|\[[^\[\]]+\]|db\S*|[kmg]?hz|[mc]?[wm]|m?[wva]/\S+|%|linear|numeric)",
                          RE2::Latin1);
    return chars.size() <= 24 && RE2::FullMatch({chars.data(), chars.size()}, unit);
}

UnitKind unit_kind(std::string_view unit) {
    if (unit.find("Hz") != npos) return UnitKind::frequency;
    return unit.find('m') != npos && unit.find_first_not_of("([cm])") == npos ? UnitKind::length : UnitKind::other;
}

bool starts_afresh(std::string_view before, std::string_view word) {
    return word.size() > 1 && is_upper(word[0]) && is_lower(word[1]) && is_lower(before.front());
}

bool is_prose(const Line& line) {
    return std::ranges::any_of(line.phrases, [&](Phrase phrase) {
        std::size_t plain = 0;
        std::size_t fresh_starts = 0;  // many of them show headings run together
        for (std::size_t at = phrase.first; at < phrase.last; ++at) {
            if (is_lower(line.word(at).front())) ++plain;
            if (at > phrase.first && starts_afresh(line.word(at - 1), line.word(at))) ++fresh_starts;
        }
        const std::size_t words = phrase.last - phrase.first;
        if (words >= 5 && plain >= 3 && line.chars(phrase).ends_with('.')) return true;
        return words >= 11 && plain * 2 > words && fresh_starts * 5 < words;
    });
}

namespace {

// It is part of a row's name: "Expanded uncertainty (k=2)", "Expanded uncertainty k=2".
bool ends_in_setting(std::string_view part) {
    const std::size_t sign = part.find('=');
    if (part.find('(') < sign && part.ends_with(')')) return true;
    return sign > 2 && sign + 2 == part.size() && part[sign - 2] == ' ';
}

}  // namespace

bool is_statement(const Line& line) {
    const std::string_view chars = line.text->chars;
    if (chars.find(".....") != npos || chars.find(". . . .") != npos) return true;
    std::size_t labels = 0;
    std::size_t operators = 0;
    for (const Phrase phrase : line.phrases) {
        const std::string_view part = line.chars(phrase);
        if (part.ends_with(':') || part.find(": ") != npos) ++labels;
        if (part == "+" || part == "*" || part == "×" || part == "(" || part == ")") ++operators;
        // "d=20cm" may be one cell among many; a sign at a cell's edge joins it to the next.
        const bool is_among_headings = line.figures == 0 && line.phrases.size() >= 4 && part.size() > 3;
        const bool names_figures = part.data() == line.chars(line.phrases.front()).data() && line.figures >= 4;
        if (((part.starts_with('=') && !names_figures) || part.ends_with('=')) && !is_among_headings) return true;
        if (part.find('=') != npos && line.phrases.size() < 4 && !(line.figures > 0 && ends_in_setting(part)))
            return true;
    }
    const bool is_of_headings = line.figures == 0 && line.phrases.size() >= 5;
    return operators >= 2 || labels >= 2 ||
           (labels == 1 && line.phrases.size() > 1 && line.figures < 2 && !is_of_headings);
}

}  // namespace rfaudit::aligned
