#include "extractors/layout/tidy.hpp"

#include <algorithm>
#include <span>

#include "extractors/layout/aligned/find_tables.hpp"
#include "extractors/layout/continued_tables.hpp"
#include "extractors/layout/running_lines.hpp"

namespace rfaudit {
namespace {

// The table nearest to one edge of the page's body, if no more than a "(continued)" or a page number is beyond it.
Table* table_at_edge(Page& page, const Margins& margins, bool top) {
    std::size_t lines = 0;
    for (std::size_t step = 0; margins.body_begin + step < margins.body_end && lines <= 3; ++step) {
        Block& block = page.blocks[top ? margins.body_begin + step : margins.body_end - 1 - step];
        if (auto* table = std::get_if<Table>(&block)) return table;
        if (!std::get<Text>(block).chars.empty()) ++lines;
    }
    return nullptr;
}

}  // namespace

void tidy(Document& document) {
    for (Page& page : document.pages) aligned::find_tables(page.blocks);
    std::vector<Margins> margins = find_margins(document);
    for (std::size_t at = 1; at < document.pages.size(); ++at) {
        const Table* before = table_at_edge(document.pages[at - 1], margins[at - 1], false);
        Table* next = table_at_edge(document.pages[at], margins[at], true);
        if (before != nullptr && next != nullptr) link_parts(*before, *next);
    }
    for (std::size_t at = 0; at < document.pages.size(); ++at) {
        std::vector<Block>& blocks = document.pages[at].blocks;
        std::ranges::sort(margins[at].repeats, std::greater{});
        for (const std::size_t block : margins[at].repeats)
            blocks.erase(blocks.begin() + static_cast<std::ptrdiff_t>(block));
    }
}

}  // namespace rfaudit
