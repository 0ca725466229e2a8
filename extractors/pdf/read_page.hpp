// From one page's painting to its laid-out text, with what is known about the parts that are not text.
#pragma once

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

PageReading read_page(Painting painting, int number);

}  // namespace rfaudit::pdf
