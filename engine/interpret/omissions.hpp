// Whether a sum that runs over only some of the figures on offer leaves out a radio that belongs in it.
#pragma once

#include "engine/interpret/figures.hpp"

namespace rfaudit {

bool omits_a_radio(const Figure& sum, std::span<const Figure* const> taken, std::span<const Figure* const> pool,
                   const Figures& figures);

}  // namespace rfaudit
