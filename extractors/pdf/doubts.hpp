// Numbers that cannot be trusted as read: each is blotted out, so that nothing is judged by a part of it.
#pragma once

#include <string>
#include <vector>

#include "extractors/layout/drawn_page.hpp"

namespace rfaudit::pdf {

// Blots out numbers that are printed over one another, and quotes the first two; empty if there are none.
std::string blot_overprinted(std::vector<Word>& words);

// Blots out numbers with an unknown character in or before them, and quotes the first place where one stands in or
// beside a number, or where a number could be; empty if there is none.
std::string blot_undecodable(std::vector<Block>& blocks);

}  // namespace rfaudit::pdf
