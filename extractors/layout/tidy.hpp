// The steps of layout that all formats share.
#pragma once

#include "extractors/document.hpp"

namespace rfaudit {

// Finds the tables that have no rules, marks those that continue over a page, and drops running headers and footers
// after their first occurrence.
void tidy(Document& document);

}  // namespace rfaudit
