#include "extractors/ocr/survey.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <functional>
#include <numeric>
#include <span>

#include "extractors/ocr/blots.hpp"

namespace rfaudit::ocr {
namespace {

using Row = std::vector<Phrase>;

// In pixels.
constexpr int smallest_letter = 4;
constexpr int largest_letter = 80;

constexpr std::size_t most_blots = 60000;  // more are grain or a halftone

bool is_upright_rule(const Area& area) {
    return area.width() * 7 < area.height();
}

// The commonest height among what could be letters; 0 if there are too few.
int letter_height_of(const std::vector<Blot>& blots) {
    constexpr std::size_t fewest_letters = 10;
    std::vector<int> heights;
    for (const auto& [area, pixels] : blots) {
        const bool is_sized = area.height() > smallest_letter && area.height() <= largest_letter;
        if (is_sized && area.width() < 8 * area.height() && !is_upright_rule(area)) heights.push_back(area.height());
    }
    if (heights.size() < fewest_letters) return 0;
    const auto middle = heights.begin() + std::ssize(heights) / 2;
    std::ranges::nth_element(heights, middle);
    return *middle;
}

bool is_letter(const Area& area, int height) {
    if (is_upright_rule(area) && area.height() * 2 > height * 3) return false;
    return area.height() * 10 >= height * 6 && area.height() * 10 <= height * 24 && area.width() < 12 * height;
}

bool is_level_with(const Area& one, const Area& other) {
    const int shared = std::min(one.bottom, other.bottom) - std::max(one.top, other.top);
    return shared * 2 > std::min(one.height(), other.height());
}

// Sets marks, as they come from left to right, into phrases.
class Compositor {
  public:
    explicit Compositor(int letter_height) : height_(letter_height) {}

    void add(const Area& mark) {
        const auto is_closed = [&](const Open& open) { return (mark.left - open.reach) * 10 > height_ * 13; };
        for (const Open& open : open_) {
            if (is_closed(open)) phrases_.push_back(open.phrase);
        }
        std::erase_if(open_, is_closed);
        if (is_letter(mark, height_)) return add_letter(mark);
        if (mark.height() < height_ && mark.width() < height_) add_small_mark(mark);
    }

    std::vector<Phrase> phrases() && {
        for (const Open& open : open_) phrases_.push_back(open.phrase);
        return std::move(phrases_);
    }

  private:
    struct Open {
        Phrase phrase;
        Area last;
        int reach = 0;
        bool after_point = false;
    };

    // Small letters are squarer than digits, and less tall.
    [[nodiscard]] bool could_be_digit(const Area& mark) const {
        return mark.height() * 10 >= mark.width() * 13 || mark.height() * 10 >= height_ * 12;
    }

    [[nodiscard]] bool completes_decimal(const Open& open, const Area& mark) const {
        const int slack = std::max(mark.height() / 8, 1);
        const bool is_alike =
            std::abs(mark.top - open.last.top) <= slack && std::abs(mark.bottom - open.last.bottom) <= slack;
        const bool is_tight = (mark.left - open.reach) * 20 <= mark.height() * 7;
        return open.after_point && is_alike && is_tight && could_be_digit(mark) && could_be_digit(open.last);
    }

    void add_letter(const Area& mark) {
        const auto open = std::ranges::find_if(open_, [&](const Open& each) { return is_level_with(each.last, mark); });
        if (open == open_.end()) return open_.push_back({{mark, 1}, mark, mark.right});
        const int decimals = open->phrase.decimals + (completes_decimal(*open, mark) ? 1 : 0);
        *open = {{open->phrase.area.united(mark), open->phrase.marks + 1, decimals},
                 mark,
                 std::max(open->reach, mark.right)};
    }

    void add_small_mark(const Area& mark) {
        for (Open& open : open_) {
            const Area& last = open.last;
            if (mark.top > last.bottom || mark.bottom < last.top) continue;
            const bool is_low = (last.bottom - mark.top) * 3 <= last.height() && mark.top < last.bottom;
            open.after_point =
                is_low && mark.width() * 2 <= last.height() && (mark.left - last.right) * 2 <= last.height();
            open.reach = std::max(open.reach, mark.right);
            return;
        }
    }

    int height_;
    std::vector<Open> open_;
    std::vector<Phrase> phrases_;
};

std::vector<Row> rows_of(std::vector<Phrase> phrases, int height) {
    const auto level = [](const Phrase& phrase) { return phrase.area.top + phrase.area.bottom; };
    std::ranges::stable_sort(phrases, {}, level);
    std::vector<Row> rows;
    for (const Phrase& phrase : phrases) {
        if (rows.empty() || (level(phrase) - level(rows.back().front())) * 2 > height * 3) rows.emplace_back();
        rows.back().push_back(phrase);
    }
    for (Row& row : rows) std::ranges::sort(row, {}, [](const Phrase& phrase) { return phrase.area.left; });
    return rows;
}

// A bullet, a speck or a stroke of a drawing is a mark alone.
bool is_word(const Phrase& phrase) {
    return phrase.marks > 1 || phrase.area.width() * 10 > phrase.area.height() * 13;
}

bool is_word_or_digit(const Phrase& phrase) {
    return is_word(phrase) || phrase.area.height() * 10 >= phrase.area.width() * 12;
}

bool is_in_column_with(const Area& one, const Area& other, int height) {
    const int off = std::min({std::abs(one.left - other.left), std::abs(one.right - other.right),
                              std::abs(one.left + one.right - other.left - other.right) / 2});
    return off <= height;
}

// How many of a row's words stand over or under those of one row nearby. At least one must be as short as a number.
int columns_in(std::span<const Row> rows, std::size_t index, int height, bool (*counts)(const Phrase&) = is_word) {
    constexpr std::size_t nearby = 4;
    constexpr int longest_number = 12;  // in letter heights
    int most = 0;
    for (std::size_t other = index - std::min(index, nearby); other < std::min(index + nearby + 1, rows.size());
         ++other) {
        int columns = 0;
        bool has_short = false;
        for (const Phrase& phrase : rows[index]) {
            const auto is_aligned = [&](const Phrase& each) {
                return counts(each) && is_in_column_with(phrase.area, each.area, height);
            };
            if (other == index || !counts(phrase) || std::ranges::none_of(rows[other], is_aligned)) continue;
            ++columns;
            has_short |= phrase.area.width() <= longest_number * height;
        }
        if (has_short) most = std::max(most, columns);
    }
    return most;
}

// In print, nearly all the ink that is no ruling belongs to words.
bool is_mostly_words(const std::vector<Blot>& blots, const Survey& survey) {
    long letters = 0;
    long others = 0;
    int marks = 0;
    int in_words = 0;
    for (const auto& [area, pixels] : blots) {
        const bool is_rule = is_upright_rule(area) || area.height() * 7 < area.width();
        if (!is_rule) (is_letter(area, survey.letter_height) ? letters : others) += pixels;
    }
    for (const Row& row : survey.rows) {
        for (const Phrase& phrase : row) {
            marks += phrase.marks;
            if (is_word(phrase)) in_words += phrase.marks;
        }
    }
    return letters * 2 > others && in_words * 3 > marks * 2;
}

// A plot has its print along its axes, and a table or a text in the middle too.
bool is_hollow(const Survey& survey) {
    constexpr int lowest_plot = 15;  // in letter heights
    std::vector<Area> words;
    for (const Row& row : survey.rows) {
        for (const Phrase& phrase : row) {
            if (is_word(phrase)) words.push_back(phrase.area);
        }
    }
    if (words.empty()) return true;
    const Area all = std::accumulate(words.begin(), words.end(), words[0], std::mem_fn(&Area::united));
    const Area middle{all.left + all.width() / 5, all.top + all.height() / 5, all.right - all.width() / 6,
                      all.bottom - all.height() / 4};
    int whole = 0;
    int inside = 0;
    for (const Area& word : words) {
        whole += word.width();
        if (is_level_with(word, middle))
            inside += std::max(std::min(word.right, middle.right) - std::max(word.left, middle.left), 0);
    }
    return all.height() > lowest_plot * survey.letter_height && inside * 10 < whole;
}

Survey::Kind kind_of(const Survey& survey, bool is_print) {
    int numeric_rows = 0;
    int wide_rows = 0;
    int sparse_rows = 0;  // wide only if a digit alone is a column
    int paired_rows = 0;
    int lines = 0;
    for (std::size_t index = 0; index < survey.rows.size(); ++index) {
        const Row& row = survey.rows[index];
        const int columns = columns_in(survey.rows, index, survey.letter_height);
        numeric_rows += columns >= 3 && std::ranges::count_if(row, &Phrase::decimals) >= 2 ? 1 : 0;
        wide_rows += columns >= 3 ? 1 : 0;
        sparse_rows +=
            columns >= 2 && columns_in(survey.rows, index, survey.letter_height, is_word_or_digit) >= 3 ? 1 : 0;
        paired_rows += columns >= 2 ? 1 : 0;
        lines += std::ranges::any_of(row, [](const Phrase& phrase) { return phrase.marks >= 10; }) ? 1 : 0;
    }
    // A table may stand beside a photograph or a chart, or on a dark screen, but must then show its numbers.
    if (numeric_rows >= 2) return Survey::Kind::table;
    if (!is_print) return Survey::Kind::no_print;
    if (wide_rows >= 2 || (sparse_rows >= 2 && sparse_rows * 3 >= std::ssize(survey.rows) * 2))
        return Survey::Kind::table;
    if (paired_rows >= 3 || survey.decimals >= 2) return Survey::Kind::figures;
    return lines >= 2 ? Survey::Kind::words : Survey::Kind::no_print;
}

struct Tones {
    bool is_dark = false;
    bool is_flat = false;  // most of it is in three greys, as paper and shading are, and no photograph
};

Tones tones_of(const Image& image) {
    constexpr std::size_t step = 5;
    constexpr std::size_t spread = 9;
    std::array<int, Image::white + spread> counts{};
    for (int y = 0; y < image.height(); y += step) {
        const auto row = image.row(y);
        for (std::size_t x = 0; x < row.size(); x += step) ++counts[row[x]];
    }
    const auto sum_of = [&](std::size_t first, std::size_t count) {
        return std::reduce(&counts[first], &counts[first] + count);
    };
    const int all = sum_of(0, counts.size());
    const bool is_dark = sum_of(0, Image::white / 2) * 2 > all;
    for (int peak = 0; peak < 3; ++peak) {
        std::size_t best = 0;
        for (std::size_t grey = 1; grey <= Image::white; ++grey) {
            if (sum_of(grey, spread) > sum_of(best, spread)) best = grey;
        }
        std::fill_n(&counts[best], spread, 0);
    }
    return {is_dark, sum_of(0, counts.size()) * 5 < all * 2};
}

std::vector<const Row*> telling_rows(const Survey& survey) {
    constexpr int opening_rows = 4;
    constexpr int later_rows = 2;
    const std::vector<Row>& rows = survey.rows;
    std::vector<int> steps;
    for (std::size_t at = 1; at < rows.size(); ++at) steps.push_back(rows[at][0].area.top - rows[at - 1][0].area.top);
    std::vector<int> sorted = steps;
    std::ranges::sort(sorted);
    std::vector<const Row*> telling;
    int wanted = opening_rows;
    for (std::size_t at = 0; at < rows.size(); ++at) {
        if (std::ranges::none_of(rows[at], is_word)) continue;
        const bool opens_part = at > 0 && rows[at].size() > 1 &&
                                (rows[at - 1].size() == 1 || steps[at - 1] * 2 > sorted[sorted.size() / 2] * 3);
        if (opens_part) wanted = std::max(wanted, later_rows);
        if (wanted-- > 0) telling.push_back(&rows[at]);
    }
    return telling;
}

// The first, and the few with the most decimals.
std::vector<const Row*> telling_lines(const Survey& survey) {
    constexpr std::size_t most_lines = 4;
    const auto decimals_in = [](const Row* row) {
        return std::transform_reduce(row->begin(), row->end(), 0, std::plus(), std::mem_fn(&Phrase::decimals));
    };
    std::vector<const Row*> lines;
    for (const Row& row : survey.rows) {
        if (std::ranges::any_of(row, is_word)) lines.push_back(&row);
    }
    if (lines.size() <= most_lines) return lines;
    std::ranges::stable_sort(lines.begin() + 1, lines.end(), std::greater(), decimals_in);
    lines.resize(most_lines);
    return lines;
}

// As dark print on white, whatever the shading.
void paste(const Image& image, const Area& area, int left, int top, Image& sheet) {
    const int ground = image.percentile(area, 0.5);
    const bool is_reversed = ground < Image::white * 4 / 10;
    const int paper = std::max(is_reversed ? Image::white - ground : image.percentile(area, 0.8), 1);
    for (int y = 0; y < area.height(); ++y) {
        for (int x = 0; x < area.width(); ++x) {
            const int grey = image.at(area.left + x, area.top + y);
            const int even = (is_reversed ? Image::white - grey : grey) * Image::white / paper;
            sheet.set(left + x, top + y, static_cast<std::uint8_t>(std::min<int>(even, Image::white)));
        }
    }
}

}  // namespace

Survey survey_of(const Image& image) {
    const Tones tones = tones_of(image);
    if (tones.is_dark && !tones.is_flat) return {};
    std::vector<Blot> blots = blots_in(image);
    Survey survey{.letter_height = letter_height_of(blots)};
    if (survey.letter_height == 0 || blots.size() > most_blots) return {};
    std::ranges::sort(blots, {}, [](const Blot& blot) { return std::pair(blot.area.left, blot.area.top); });
    Compositor compositor(survey.letter_height);
    for (const Blot& blot : blots) compositor.add(blot.area);
    const std::vector<Phrase> phrases = std::move(compositor).phrases();
    for (const Phrase& phrase : phrases) survey.decimals += phrase.decimals;
    survey.rows = rows_of(phrases, survey.letter_height);
    survey.kind = kind_of(survey, !tones.is_dark && is_mostly_words(blots, survey) && !is_hollow(survey));
    return survey;
}

Image headings_of(const Image& image, const Survey& survey) {
    constexpr std::size_t most_rows = 40;
    constexpr float best_height = 18;
    std::vector<const Row*> rows = survey.kind == Survey::Kind::table ? telling_rows(survey) : telling_lines(survey);
    rows.resize(std::min(rows.size(), most_rows));
    const int height = std::max(survey.letter_height, 1);
    const int pitch = 3 * height;
    Image sheet(image.width() + 2 * height, static_cast<int>(rows.size()) * pitch + height);
    int widest = 0;
    int top = height / 2;
    for (const Row* row : rows) {
        int left = height;
        for (const auto& [area, marks, decimals] : *row) {
            paste(image, {area.left - 1, area.top - 1, area.right + 1, area.bottom + 1}, left,
                  top + (pitch - area.height()) / 2, sheet);
            left += area.width() + height;
        }
        widest = std::max(widest, left);
        top += pitch;
    }
    return sheet.scaled({0, 0, widest + height, sheet.height()},
                        std::max(best_height / static_cast<float>(height), 1.0F));
}

}  // namespace rfaudit::ocr
