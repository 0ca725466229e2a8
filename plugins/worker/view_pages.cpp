// A number's place quotes its printed line or row, with gaps narrowed and long ends cut. So it is found again by its
// page, its line, and the characters other than spaces.
#include <map>

#include "extractors/records/plain_text.hpp"
#include "plugins/formats/json_value.hpp"
#include "plugins/worker/view.hpp"

namespace rfaudit {
namespace {

// Of lines and cells. A browser stalls on more, and the findings quote their own rows.
constexpr std::size_t most_texts = 30000;

std::string squeezed(std::string_view text) {
    std::string kept;
    std::ranges::copy_if(text, std::back_inserter(kept), [](char byte) { return !is_space(byte) && byte != '\t'; });
    return kept;
}

struct Numbered {
    std::size_t number = 0;
    const Place* place = nullptr;
    bool is_found = false;
};

// Among the characters other than spaces.
struct Found {
    std::size_t length = 0;
    std::size_t number = 0;
};

class PageWriter {
  public:
    explicit PageWriter(const Report& report) {
        std::size_t number = 0;
        for (const Record& record : report.records) {
            for (const Reading& reading : record.readings) {
                const Place& place = reading.place;
                if (place.excerpt.length > 0) by_page_[place.page].emplace(place.line, Numbered{number, &place});
                ++number;
            }
        }
    }

    Json page_json(const Page& page, bool is_on_paper) {
        Json object{{"number", page.number}};
        if (!page.sheet.empty()) object["sheet"] = page.sheet;
        if (is_on_paper) {
            const bool is_turned = page.quarter_turns % 2 != 0;
            object["size"] = {is_turned ? page.height : page.width, is_turned ? page.width : page.height};
        }
        numbers_ = &by_page_[page.number];
        Json& blocks = object["blocks"] = Json::array();
        if (is_on_paper && numbers_->empty()) return object;
        for (const Block& block : page.blocks) {
            if (const auto* table = std::get_if<Table>(&block)) {
                add_table(*table, blocks);
            } else {
                add_line(std::get<Text>(block), blocks);
            }
        }
        if (texts_ >= most_texts) object["cut"] = true;
        return object;
    }

  private:
    // The numbers that stand in a text, by where they start; the text is the part of `row` from `offset` on.
    std::map<std::size_t, Found> numbers_in(const Text& text, const std::string& row, std::size_t offset) {
        std::map<std::size_t, Found> found;
        if (text.spans.empty()) return found;
        const std::size_t size = squeezed(text.chars).size();
        const auto [top, bottom] = std::ranges::minmax(text.spans, {}, &Span::line);
        for (auto at = numbers_->lower_bound(top.line); at != numbers_->upper_bound(bottom.line); ++at) {
            const Excerpt& excerpt = at->second.place->excerpt;
            const std::string_view quoted = excerpt.text;
            const std::size_t start = at->second.is_found ? std::string::npos : row.find(squeezed(quoted));
            if (start == std::string::npos) continue;
            const std::size_t begin = start + squeezed(quoted.substr(0, excerpt.begin)).size();
            if (begin < offset || begin >= offset + size) continue;
            at->second.is_found = true;
            found.try_emplace(begin - offset,
                              Found{squeezed(quoted.substr(excerpt.begin, excerpt.length)).size(), at->second.number});
        }
        return found;
    }

    // Plain runs, and [text, number] for each number.
    Json runs_of(const Text& text, const std::string& row, std::size_t offset) {
        ++texts_;
        std::vector<std::size_t> bytes;
        for (std::size_t at = 0; at < text.chars.size(); ++at) {
            if (!is_space(text.chars[at]) && text.chars[at] != '\t') bytes.push_back(at);
        }
        Json runs = Json::array();
        std::size_t done = 0;
        for (const auto& [start, found] : numbers_in(text, row, offset)) {
            const std::size_t begin = bytes[start];
            if (begin < done || found.length == 0) continue;
            if (begin > done) runs.push_back(text.chars.substr(done, begin - done));
            done = bytes[std::min(start + found.length, bytes.size()) - 1] + 1;
            runs.push_back(Json::array({text.chars.substr(begin, done - begin), found.number}));
        }
        if (done < text.chars.size()) runs.push_back(text.chars.substr(done));
        return runs;
    }

    void add_line(const Text& line, Json& blocks) {
        if (texts_ < most_texts) blocks.push_back({{"line", runs_of(line, squeezed(line.chars), 0)}});
    }

    // An aligned table that gave no rows was read as the lines that it was made from.
    [[nodiscard]] bool was_read_as_lines(const Table& table) const {
        for (const Text& line : table.lines) {
            const auto [first, last] = numbers_->equal_range(line_of(line, 0));
            if (std::any_of(first, last, [](const auto& each) { return each.second.place->cell.has_value(); }))
                return false;
        }
        return !table.lines.empty();
    }

    void add_table(const Table& table, Json& blocks) {
        if (was_read_as_lines(table)) {
            for (const Text& line : table.lines) add_line(line, blocks);
            return;
        }
        std::map<int, std::string> rows;
        for (const Cell& cell : table.cells) rows[cell.row] += squeezed(cell.text.chars);
        std::map<int, std::size_t> offsets;
        Json cells = Json::array();
        for (const Cell& cell : table.cells) {
            if (texts_ >= most_texts) break;
            std::size_t& offset = offsets[cell.row];
            cells.push_back({{"at", {cell.row, cell.column}},
                             {"span", {cell.rows, cell.columns}},
                             {"text", runs_of(cell.text, rows[cell.row], offset)}});
            offset += squeezed(cell.text.chars).size();
        }
        if (!cells.empty()) blocks.push_back({{"cells", std::move(cells)}});
    }

    std::map<int, std::multimap<int, Numbered>> by_page_;  // then by line
    std::multimap<int, Numbered>* numbers_ = nullptr;      // of the page in hand
    std::size_t texts_ = 0;
};

}  // namespace

std::string pages_json(const Document& document, const Report& report) {
    PageWriter writer(report);
    Json pages = Json::array();
    for (const Page& page : document.pages)
        pages.push_back(writer.page_json(page, document.format == Format::pdf && page.width > 0));
    return dumped(pages);
}

}  // namespace rfaudit
