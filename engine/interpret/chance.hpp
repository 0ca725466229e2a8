// Workings that would give an input whatever it is, and so say nothing about it.
#pragma once

#include "engine/interpret/workings.hpp"

namespace rfaudit {

void weigh_chance(const Setting& setting, Candidate& worked);

}  // namespace rfaudit
