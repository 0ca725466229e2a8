// From laid-out pages to what kind of exhibit they are, and what they declare about the device.
#pragma once

#include "engine/model/exhibit.hpp"
#include "engine/rules/rulebook.hpp"
#include "extractors/document.hpp"

namespace rfaudit {

// `calculates`: an exposure was worked from it. Exhibit::report is left for the caller.
Exhibit read_exhibit(const Document& document, bool calculates, const Rulebook& rules);

}  // namespace rfaudit
