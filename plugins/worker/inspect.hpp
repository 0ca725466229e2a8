// All that is done with one document: read, check, review and mark up.
#pragma once

#include "plugins/pipeline/outcome.hpp"
#include "plugins/pipeline/settings.hpp"

namespace rfaudit {

// Runs the parsers in the calling process, so only a worker calls it.
Outcome inspect(const Request& request, const Settings& settings, const Rulebook& rules);

}  // namespace rfaudit
