// The JSON result of a single document, for hosts.
#pragma once

#include <string>

#include "plugins/pipeline/outcome.hpp"

namespace rfaudit {

// What `rfaudit check --format json` prints for this document alone, without a list of stale waivers.
std::string json_of(const Outcome& outcome, const Trail& trail);

}  // namespace rfaudit
