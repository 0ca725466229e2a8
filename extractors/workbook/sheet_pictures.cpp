#include "extractors/workbook/sheet_pictures.hpp"

#include <algorithm>
#include <iterator>

#include "extractors/flow/pictures.hpp"
#include "extractors/layout/drawn_page.hpp"

namespace rfaudit::workbook {
namespace {

int first_row_of(const Block& block) {
    int line = 0;
    visit_texts(block, [&](const Text& text) { line = line > 0 ? line : line_of(text, 0); });
    return line - 1;
}

// Its words are all named by the cell under its top left corner.
void put_on(Page& page, Position at, std::vector<Block> blocks) {
    const auto left = static_cast<float>(at.column);
    const auto top = static_cast<float>(at.row);
    move_spans(blocks, [&](const Box&) { return Box{left, top, left + 0.5F, top + 1}; });
    blocks.insert(blocks.begin(), Text{});
    blocks.emplace_back(Text{});
    const auto below =
        std::ranges::find_if(page.blocks, [&](const Block& each) { return first_row_of(each) > at.row; });
    page.blocks.insert(below, std::make_move_iterator(blocks.begin()), std::make_move_iterator(blocks.end()));
    page.scanned = true;
}

bool has_table(const std::vector<Block>& blocks) {
    return std::ranges::any_of(blocks, [](const Block& block) { return std::holds_alternative<Table>(block); });
}

}  // namespace

std::vector<const Drawing*> PictureReader::read(const Sheet& sheet, Page& page) {
    constexpr int rows_of_letterhead = 3;
    std::vector<const Drawing*> unread;
    for (const Drawing& drawing : sheet.drawings) {
        if (drawing.kind == Drawing::Kind::object) unread.push_back(&drawing);
        const flow::Picture picture{.width = drawing.width,
                                    .height = drawing.height,
                                    .line = drawing.at.row + 1,
                                    .is_cropped = drawing.is_cropped,
                                    .bytes = drawing.bytes};
        if (drawing.kind != Drawing::Kind::picture || !flow::could_hold_calculation(picture, false)) continue;
        // A short table just under the title has a letterhead's place and size.
        const bool may_be_letterhead = !flow::could_hold_calculation(picture, drawing.at.row < rows_of_letterhead);
        auto blocks = tried_++ < flow::most_pictures ? flow::blocks_in(picture, options_) : std::nullopt;
        if (may_be_letterhead && !(blocks && has_table(*blocks))) continue;
        if (!blocks) unread.push_back(&drawing);
        if (blocks && !blocks->empty()) put_on(page, drawing.at, std::move(*blocks));
    }
    return unread;
}

}  // namespace rfaudit::workbook
