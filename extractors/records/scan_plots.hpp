// The printout of a SAR scan. Most of its numbers are settings, so only those that a table repeats are read.
#pragma once

#include "extractors/records/labels.hpp"

namespace rfaudit {

// Appends a record for each plot on the page: its frequency, its drift, and the SAR of its strongest cube.
void read_scan_plots(const Page& page, Reader& reader);

}  // namespace rfaudit
