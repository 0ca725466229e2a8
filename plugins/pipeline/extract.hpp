// A document as read, before it is checked.
#pragma once

#include "engine/model/report.hpp"
#include "extractors/document.hpp"

namespace rfaudit {

struct Extract {
    Format format = Format::text;  // of the original, which decides how places are named
    Report report;
};

// What View::as_read holds. An exhibit's facts are read from the pages.
struct KeptExtract {
    Extract extract;
    Document document;
};

}  // namespace rfaudit
