// Applies the reviewer's judgement to an audit.
#pragma once

#include <string>
#include <vector>

#include "plugins/pipeline/outcome.hpp"
#include "plugins/pipeline/settings.hpp"

namespace rfaudit {

// Gives each finding its fingerprint, marks the waived ones, and drops those of ignored rules. Claims and gaps stay as
// they are, and the verdict never improves.
void review(Outcome& outcome, const std::vector<Waiver>& waivers, const std::vector<std::string>& ignored_rules);

}  // namespace rfaudit
