// Recognises the part of a table that a page break has cut off.
#pragma once

#include "extractors/document.hpp"

namespace rfaudit {

// Sets `next.continues` if it goes on from `before`. A part without rules may lack the columns in which it has no
// words; it is then given them.
void link_parts(const Table& before, Table& next);

}  // namespace rfaudit
