// Finds running headers and footers: what stands at the edge of many pages, alike but for the page number.
#pragma once

#include <cstddef>
#include <vector>

#include "extractors/document.hpp"

namespace rfaudit {

struct Margins {
    std::size_t body_begin = 0;  // the page's own blocks are [body_begin, body_end)
    std::size_t body_end = 0;
    std::vector<std::size_t> repeats;  // the blocks outside them that an earlier page has too
};

// One for each page. Whatever holds a measurement or an equation belongs to the body, however often it is repeated.
std::vector<Margins> find_margins(const Document& document);

}  // namespace rfaudit
