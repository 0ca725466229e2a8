#include "extractors/layout/running_lines.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <array>
#include <map>
#include <string>

#include "extractors/layout/cell_text.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t deepest = 10;  // blocks from the edge

struct Candidate {
    std::size_t block = 0;
    std::string key;
};

struct Seen {
    std::size_t pages = 0;
    std::size_t first_page = 0;
    std::size_t last_page = 0;
};

std::string squeezed(std::string_view chars) {
    std::string words;
    for (const char byte : chars) {
        const bool blank = byte == ' ' || byte == '\n';
        if (!blank || !(words.empty() || words.back() == ' ')) words += blank ? ' ' : byte;
    }
    return words;
}

bool holds_calculation(const std::string& words) {
    static const RE2 measurement(
        R"((?i)=|^ ?-?\d+\.\d+ ?$|\d ?(?:db|[mu]?w\b|[kmg]hz|[cm]m\b|v/m)|[(\[](?:db|m?w|[mg]hz|[cm]m))", RE2::Latin1);
    return RE2::PartialMatch(words, measurement);
}

// A page number is replaced by its distance from the page's own, which stays the same from page to page.
std::string without_page_number(std::string words, int page) {
    static const RE2 number(
        R"((?i)(?:\b(?:page|seite|sheet|p\.)[ :.no]*|\xAC\xAC ?)(\d{1,4})|(?:^| )(\d{1,4}) ?(?:of|/|\() ?\d+\)?$|^[- ]*(\d{1,4})[- ]*$)",
        RE2::Latin1);
    std::array<re2::StringPiece, 3> groups;
    if (!RE2::PartialMatch(words, number, &groups[0], &groups[1], &groups[2])) return words;
    const re2::StringPiece digits = *std::ranges::find_if(groups, [](const auto& group) { return !group.empty(); });
    const std::string offset = "#" + std::to_string(std::stoi(std::string(digits)) - page);
    return words.replace(static_cast<std::size_t>(digits.data() - words.data()), digits.size(), offset);
}

// Nothing for a block that cannot be running matter.
std::string key_of(const Block& block, int page) {
    std::string words;
    if (const auto* table = std::get_if<Table>(&block)) {
        const auto figures =
            std::ranges::count_if(table->cells, [](const Cell& cell) { return is_figure(cell.text.chars); });
        if (table->rows > 6 || figures > 2) return {};
        for (const Cell& cell : table->cells) words += squeezed(cell.text.chars) + ' ';
    } else {
        words = squeezed(std::get<Text>(block).chars);
    }
    if (words.size() > 1000 || holds_calculation(words)) return {};
    return without_page_number(std::string(trimmed(words)), page);
}

bool is_blank(const Block& block) {
    const auto* text = std::get_if<Text>(&block);
    return text != nullptr && text->chars.empty();
}

// From the edge inwards.
std::vector<Candidate> candidates_of(const Page& page, bool from_top) {
    std::vector<Candidate> candidates;
    for (std::size_t step = 0; step < page.blocks.size() && candidates.size() < deepest; ++step) {
        const std::size_t at = from_top ? step : page.blocks.size() - 1 - step;
        if (is_blank(page.blocks[at])) continue;
        std::string key = key_of(page.blocks[at], page.number);
        if (key.empty()) break;
        candidates.push_back({at, std::move(key)});
    }
    return candidates;
}

void mark_edge(const Document& document, bool top, std::vector<Margins>& margins) {
    std::vector<std::vector<Candidate>> candidates;
    std::map<std::string, Seen> seen;
    for (const Page& page : document.pages) {
        const std::size_t index = candidates.size();
        for (const Candidate& candidate : candidates.emplace_back(candidates_of(page, top))) {
            Seen& line = seen.try_emplace(candidate.key, Seen{1, index, index}).first->second;
            if (line.last_page != index) line = {line.pages + 1, line.first_page, index};
        }
    }
    const std::size_t enough = std::clamp<std::size_t>((document.pages.size() + 1) / 2, 2, 5);
    for (std::size_t index = 0; index < margins.size(); ++index) {
        Margins& page = margins[index];
        for (const Candidate& candidate : candidates[index]) {
            const Seen& line = seen[candidate.key];
            if (line.pages < enough || candidate.block < page.body_begin) break;
            (top ? page.body_begin : page.body_end) = top ? candidate.block + 1 : candidate.block;
            if (line.first_page != index) page.repeats.push_back(candidate.block);
        }
    }
}

}  // namespace

std::vector<Margins> find_margins(const Document& document) {
    std::vector<Margins> margins;
    for (const Page& page : document.pages) margins.push_back({.body_end = page.blocks.size()});
    if (document.pages.size() < 2 || document.format == Format::docx) return margins;
    mark_edge(document, true, margins);
    mark_edge(document, false, margins);
    return margins;
}

}  // namespace rfaudit
