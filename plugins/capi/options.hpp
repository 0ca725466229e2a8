// Reads the "name=value" options of the C interface.
#pragma once

#include "plugins/pipeline/settings.hpp"

namespace rfaudit::capi {

// `list` is null, or ends with a null pointer. Throws OptionError.
AuditOptions parse_options(const char* const* list);

}  // namespace rfaudit::capi
