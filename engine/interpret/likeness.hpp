// How much a label is spelt like a quantity's words, by letter trigrams, so that an unseen wording scores something.
#pragma once

#include <string_view>

#include "engine/rules/quantity.hpp"

namespace rfaudit {

// From 0, where no word has half of its trigrams in the label, to 1, where one has all.
double likeness(std::string_view label, const Quantity& quantity);

}  // namespace rfaudit
