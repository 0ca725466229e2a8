#include "extractors/flow/pictures.hpp"

#include <algorithm>

#include "extractors/layout/drawn_page.hpp"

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

}  // namespace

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
    for (const PlacedPicture& placed : pictures) {
        if (matters[placed.page]) name_as_unread(document.pages[placed.page], placed.picture->name);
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
