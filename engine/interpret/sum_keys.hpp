// The keys by which the header of a sum names the columns that it adds.
#pragma once

#include "engine/interpret/figures.hpp"

namespace rfaudit {

// The 1, 3 and 4 of "Sum of SAR 1+3+4 (W/kg)"; none if the terms are not single words.
std::vector<std::string_view> keys_of(std::string_view label);

// The figures whose headers have the key; at either end, if some have it there and others within: "LTE Band 2 (W/kg)
// 1".
std::vector<const Figure*> keyed_by(std::string_view key, const std::vector<const Figure*>& figures);

}  // namespace rfaudit
