#include "extractors/flow/pictures.hpp"

#include <algorithm>
#include <iterator>
#include <optional>

#include "extractors/layout/cell_text.hpp"
#include "extractors/layout/drawn_page.hpp"
#include "extractors/read_document.hpp"

namespace rfaudit::flow {
namespace {

std::string text_of(const Page& page) {
    std::string chars;
    for (const Block& block : page.blocks) {
        visit_texts(block, [&](const Text& text) { chars.append(text.chars).append(" "); });
    }
    return chars;
}

// A page about exposure and the few after it; or any page, if the document is little else than its pictures.
std::vector<bool> pages_that_matter(const Document& document, const ReadOptions& options) {
    constexpr int pages_of_a_section = 4;
    constexpr std::size_t caption_bytes = 100;
    std::vector<bool> matters;
    std::size_t written = 0;
    int left = 0;
    for (const Page& page : document.pages) {
        const std::string chars = text_of(page);
        written += chars.size();
        left = !options.is_about_exposure || options.is_about_exposure(chars) ? pages_of_a_section : left - 1;
        matters.push_back(left > 0);
    }
    if (written < caption_bytes * matters.size()) matters.assign(matters.size(), true);
    return matters;
}

void set_line(Text& text, int line) {
    for (Span& span : text.spans) span.line = line;
}

// The lines of a picture have no numbers of their own in the document.
void set_line(Block& block, int line) {
    auto* table = std::get_if<Table>(&block);
    if (table == nullptr) return set_line(std::get<Text>(block), line);
    for (Cell& cell : table->cells) set_line(cell.text, line);
    for (Text& text : table->lines) set_line(text, line);
}

}  // namespace

std::optional<std::vector<Block>> blocks_in(const Picture& picture, const ReadOptions& options) {
    if (!options.ocr || !picture.bytes) return std::nullopt;
    Document read;
    try {
        const std::string bytes = picture.bytes();
        if (kind_of(bytes) != FileKind::picture) return std::nullopt;
        read = read_document(bytes, {});
    } catch (const ReadError&) {
        return std::nullopt;
    }
    if (read.pages.empty() || !read.pages.front().fault.empty()) return std::nullopt;
    Page& page = read.pages.front();
    if (std::ranges::none_of(text_of(page), is_ascii_digit)) return std::vector<Block>();
    // Which of its figures are shown is not known.
    if (picture.is_cropped) return std::nullopt;
    for (Block& block : page.blocks) set_line(block, picture.line);
    return std::move(page.blocks);
}

bool could_hold_calculation(const Picture& picture, bool heads_document) {
    constexpr float narrowest = 150;
    constexpr float one_line = 10;
    constexpr float tallest_letterhead = 120;
    const bool is_letterhead = picture.in_margin || heads_document;
    if (picture.width <= 0) return !is_letterhead;
    if (picture.width < narrowest) return false;
    if (picture.height <= 0) return !is_letterhead;
    return picture.height > (is_letterhead ? tallest_letterhead : one_line);
}

void read_pictures(const std::vector<PlacedPicture>& pictures, const ReadOptions& options, Document& document) {
    if (pictures.empty()) return;
    const std::vector<bool> matters = pages_that_matter(document, options);
    std::size_t tried = 0;
    std::vector<std::size_t> added(document.pages.size());
    for (const PlacedPicture& placed : pictures) {
        if (!matters[placed.page]) continue;
        Page& page = document.pages[placed.page];
        auto blocks = tried++ < most_pictures ? blocks_in(*placed.picture, options) : std::nullopt;
        if (!blocks) {
            name_as_unread(page, placed.picture->name);
            continue;
        }
        page.blocks.insert(page.blocks.begin() + static_cast<std::ptrdiff_t>(placed.block + added[placed.page]),
                           std::make_move_iterator(blocks->begin()), std::make_move_iterator(blocks->end()));
        added[placed.page] += blocks->size();
        page.scanned = page.scanned || !blocks->empty();
    }
}

void name_as_unread(Page& page, const std::string& name) {
    constexpr std::size_t longest_list = 300;
    page.fault = "page.embedded-document";
    std::string& list = page.fault_detail;
    if (list.ends_with("…") || (", " + list + ", ").find(", " + name + ", ") != std::string::npos) return;
    list += (list.empty() ? "" : ", ") + (list.size() + name.size() > longest_list ? "…" : name);
}

}  // namespace rfaudit::flow
