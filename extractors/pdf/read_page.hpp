// From one page's painting to its laid-out text, with what is known about the parts that are not text.
#pragma once

#include <unordered_set>
#include <vector>

#include "extractors/document.hpp"
#include "extractors/ocr/scans.hpp"
#include "extractors/pdf/painting.hpp"

namespace rfaudit::pdf {

struct PageReading {
    Page page;
    std::vector<Notice> notices;
    ocr::Unread unread;
};

// The pictures seen so far on pages of text. One that comes again is a letterhead, however little text lies on it.
using Letterheads = std::unordered_set<const void*>;

PageReading read_page(Painting painting, int number, Letterheads& letterheads);

}  // namespace rfaudit::pdf
