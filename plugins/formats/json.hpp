// The JSON result of a single file, for hosts.
#pragma once

#include <string>
#include <vector>

#include "plugins/pipeline/outcome.hpp"

namespace rfaudit {

struct ApplicationOutcome;

// What `rfaudit check --format json` prints for these outcomes, without a list of stale waivers.
std::string json_of(const std::vector<Outcome>& outcomes, const Trail& trail);
// The same with `--application`.
std::string json_of(const ApplicationOutcome& application, const Trail& trail);

}  // namespace rfaudit
