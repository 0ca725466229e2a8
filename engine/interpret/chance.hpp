// Workings that would give an input whatever it is, and so say nothing about it.
#pragma once

#include "engine/interpret/workings.hpp"

namespace rfaudit {

bool is_chance(const Setting& setting, const Candidate& worked);

}  // namespace rfaudit
