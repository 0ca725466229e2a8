#include "extractors/pdf/read_page.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <array>
#include <set>

#include "extractors/layout/cell_text.hpp"
#include "extractors/layout/word_lines.hpp"
#include "extractors/pdf/characters.hpp"
#include "extractors/pdf/doubts.hpp"
#include "extractors/pdf/drawn_signs.hpp"
#include "extractors/pdf/pictures.hpp"
#include "extractors/pdf/sight.hpp"
#include "extractors/pdf/strikes.hpp"
#include "extractors/pdf/words.hpp"

namespace rfaudit::pdf {
namespace {

struct Census {
    std::array<std::size_t, 4> by_direction{};
    std::size_t seen = 0;
    std::size_t hidden = 0;
    std::size_t struck = 0;
    std::size_t unpainted = 0;
    std::size_t unknown = 0;
};

Census census_of(const Painting& painting) {
    Census census;
    for (const Glyph& glyph : painting.glyphs) {
        if (glyph.sight == Sight::hidden || glyph.sight == Sight::struck) {
            ++(glyph.sight == Sight::hidden ? census.hidden : census.struck);
            continue;
        }
        ++census.seen;
        ++census.by_direction[glyph.quarter_turns];
        if (glyph.sight == Sight::unpainted) ++census.unpainted;
        if (glyph.character->text == unknown_character) ++census.unknown;
    }
    return census;
}

// From the page as shown to the page with its main text upright.
Matrix to_upright(const Painting& painting, const Page& page) {
    Matrix matrix;
    for (int turn = 0; turn < (4 - page.quarter_turns) % 4; ++turn) {
        matrix = matrix.then({0, 1, -1, 0, turn % 2 == 0 ? painting.height : painting.width, 0});
    }
    return matrix;
}

// From the page turned so that text in another direction is upright.
Box from_direction(const Box& box, int direction, const Page& page) {
    const int turns = direction - page.quarter_turns;
    return turns % 2 == 0 ? turned(box, page.width, page.height, turns) : turned(box, page.height, page.width, turns);
}

DrawnPage drawn_in(const Painting& painting, int direction) {
    DrawnPage drawn{words_of(painting, direction, Sight::visible)};
    drawn.rulings.reserve(painting.rulings.size());
    for (const Ruling& ruling : painting.rulings) {
        drawn.rulings.push_back(turned(ruling.box, painting.width, painting.height, -direction));
    }
    return drawn;
}

bool has_decimal(const Word& word) {
    static const RE2 decimal(R"(\d[.,]\d)");
    return RE2::PartialMatch(word.text, decimal);
}

// Each phrase becomes one word, so that it lands whole in the cell that it heads.
void add_sideways_phrases(DrawnPage& drawn, const std::vector<Word>& words, int direction, const Page& page) {
    WordList list;
    for (const Word& word : words) list.push_back(&word);
    for (const WordLine& line : lines_of(std::move(list))) {
        Text text;
        append_line(text, line, 0);
        for (std::size_t begin = 0; begin < text.chars.size();) {
            const std::size_t end = std::min(text.chars.find("  ", begin), text.chars.size());
            const Box box = from_direction(box_of(text, begin, end), direction, page);
            const float size = line.size;
            drawn.words.push_back({text.chars.substr(begin, end - begin), box, middle_y(box), size, 1, true, true});
            begin = end + 2;
        }
    }
}

// A wide table set on its side, on a page whose other text is upright.
std::vector<Block> lay_out_sideways(const DrawnPage& drawn, int direction, const Page& page) {
    std::vector<Block> blocks = lay_out(drawn);
    move_spans(blocks, [&](const Box& box) { return from_direction(box, direction, page); });
    return blocks;
}

std::set<std::string> numbers_in(std::string_view text) {
    static const RE2 number(R"((\d+(?:[.,]\d+)*))");
    re2::StringPiece rest(text.data(), text.size());
    std::set<std::string> numbers;
    for (std::string found; RE2::FindAndConsume(&rest, number, &found);) numbers.insert(found);
    return numbers;
}

// A hidden number matters if another stands in its place, or if it is a measurement that is shown nowhere.
bool differs_from_seen(const Word& hidden, const std::vector<Word>& seen) {
    const auto numbers = numbers_in(hidden.text);
    if (numbers.empty()) return false;
    const Box place = grown(hidden.box, 0.1F * hidden.size, -0.3F * hidden.size);
    std::string in_its_place;
    for (const Word& word : seen) {
        if (area_of(overlap(word.box, place)) > 0) in_its_place += word.text + " ";
    }
    if (const auto shown = numbers_in(in_its_place); !shown.empty()) return !std::ranges::includes(shown, numbers);
    return has_decimal(hidden) && std::ranges::count(seen, hidden.text, &Word::text) == 0;
}

// In quotation marks, on one line, and short.
std::string excerpt_of(std::string_view text) {
    constexpr std::size_t longest = 40;
    std::u32string characters;
    for (std::size_t at = 0; at < text.size() && characters.size() < longest; ++at) {
        if (starts_character(text[at])) characters += first_in_utf8(text.substr(at));
    }
    std::string excerpt = "\"";
    for (const char32_t character : characters) excerpt += readable(std::u32string{character}, Face::text);
    return excerpt + "\"";
}

// Quotes the first few words, at the place of the first.
Notice notice_of(std::string key, const std::vector<Word>& words, bool is_warning, const Page& page) {
    constexpr std::size_t most_quoted = 5;
    Notice notice{
        std::move(key), words[0].text, is_warning, {.page = page.number, .box = as_shown(page, words[0].box)}};
    for (std::size_t at = 1; at < std::min(words.size(), most_quoted); ++at) notice.detail += ", " + words[at].text;
    if (words.size() > most_quoted) notice.detail += ", …";
    return notice;
}

std::vector<Notice> notices_of(const Painting& painting, const Census& census, const std::vector<Word>& seen,
                               const Page& page) {
    std::vector<Notice> notices;
    if (census.hidden > 0) {
        constexpr std::size_t most_compared = 2000;
        std::vector<Word> hidden = words_of(painting, page.quarter_turns, Sight::hidden);
        hidden.resize(std::min(hidden.size(), most_compared));
        std::erase_if(hidden, [&](const Word& word) { return !differs_from_seen(word, seen); });
        if (!hidden.empty()) notices.push_back(notice_of("file.hidden-text", hidden, true, page));
    }
    if (census.struck > 0) {
        std::vector<Word> struck = words_of(painting, page.quarter_turns, Sight::struck);
        std::erase_if(struck, [](const Word& word) { return numbers_in(word.text).empty(); });
        if (!struck.empty()) notices.push_back(notice_of("file.struck-out", struck, false, page));
    }
    constexpr std::size_t most_conflicts = 20;
    for (const Conflict& conflict :
         std::span(painting.conflicts).first(std::min(painting.conflicts.size(), most_conflicts))) {
        notices.push_back({"file.conflicting-text",
                           excerpt_of(conflict.audited) + " / " + excerpt_of(conflict.other),
                           true,
                           {.page = page.number, .box = conflict.box}});
    }
    return notices;
}

ocr::Unread unread_of(const Painting& painting, const Census& census, const Page& page, Letterheads& letterheads) {
    // A scan may carry a stamp or a running header as real text.
    constexpr std::size_t few_glyphs = 120;
    ocr::Unread unread{.damaged = painting.damaged, .scale = painting.scale};
    float pictured = 0;
    std::vector<PlacedImage> images;
    for (const PlacedImage& placed : painting.images) {
        if (letterheads.contains(placed.image.identity())) continue;
        if (placed.image && census.seen >= few_glyphs) letterheads.insert(placed.image.identity());
        pictured += area_of(placed.box);
        images.push_back(placed);
    }
    unread.pictures = pictures_of(images, to_upright(painting, page));
    const float share = pictured / (painting.width * painting.height);
    const bool is_scan = census.seen < few_glyphs && share > (census.seen == 0 ? 0.1F : 0.6F);
    const bool is_outlined = painting.small_shapes > 150 && painting.small_shapes > 2 * census.seen;
    const bool is_garbled = census.unknown * 4 > census.seen;
    const bool is_askew = painting.slanted_glyphs > 2 * few_glyphs && census.seen < few_glyphs;
    unread.whole_page = is_scan || is_outlined || is_garbled || is_askew;
    unread.is_scan = is_scan;
    return unread;
}

}  // namespace

PageReading read_page(Painting painting, int number, Letterheads& letterheads) {
    judge_sight(painting);
    judge_strikes(painting);
    const Census census = census_of(painting);
    PageReading reading;
    Page& page = reading.page;
    page.number = number;
    page.quarter_turns = static_cast<int>(std::ranges::max_element(census.by_direction) - census.by_direction.begin());
    page.width = page.quarter_turns % 2 == 0 ? painting.width : painting.height;
    page.height = page.quarter_turns % 2 == 0 ? painting.height : painting.width;
    page.scanned = census.unpainted * 2 > census.seen;

    DrawnPage drawn = drawn_in(painting, page.quarter_turns);
    reading.notices = notices_of(painting, census, drawn.words, page);
    const std::string overprinted = blot_overprinted(drawn.words);
    add_drawn_signs(drawn, painting, page.quarter_turns);
    std::vector<Block> sideways;
    for (int direction = 0; direction < 4; ++direction) {
        if (direction == page.quarter_turns || census.by_direction[static_cast<std::size_t>(direction)] == 0) continue;
        constexpr int fewest_in_a_table = 6;
        const DrawnPage other = drawn_in(painting, direction);
        if (std::ranges::count_if(other.words, has_decimal) < fewest_in_a_table) {
            add_sideways_phrases(drawn, other.words, direction, page);
        } else {
            std::ranges::move(lay_out_sideways(other, direction, page), std::back_inserter(sideways));
        }
    }
    page.blocks = lay_out(drawn);
    std::ranges::move(sideways, std::back_inserter(page.blocks));

    constexpr std::size_t most_stray_unknowns = 11;  // a logo or some bullets; more could be a calculation
    reading.unread = unread_of(painting, census, page, letterheads);
    if (!overprinted.empty()) reading.unread.doubt = {"page.overprinted", overprinted};
    if (census.unknown > 0) {
        if (auto place = blot_undecodable(page.blocks); !place.empty())
            reading.unread.doubt = {"page.undecodable-number", std::move(place)};
    }
    if (painting.damaged || census.unknown > most_stray_unknowns) {
        page.fault = "page.undecodable";
        page.fault_detail = painting.damaged ? "a part of its content is missing or damaged"
                                             : "a font does not say what its characters are";
    }
    return reading;
}

}  // namespace rfaudit::pdf
