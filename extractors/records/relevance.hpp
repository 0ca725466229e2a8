// Chooses the pages that can hold an exposure calculation. A test report of a hundred pages may have one, among
// tables of other powers and densities that must yield no claims.
#pragma once

#include "engine/rules/vocabulary.hpp"
#include "extractors/document.hpp"

namespace rfaudit {

// All the text of a page, a line or a cell a line.
std::string text_of(const Page& page);

std::vector<bool> relevant_pages(const std::vector<std::string>& texts, const Vocabulary& vocabulary);

// Whether a page is a measuring system's printout of one SAR scan.
bool is_scan_plot(std::string_view text, const Vocabulary& vocabulary);

}  // namespace rfaudit
