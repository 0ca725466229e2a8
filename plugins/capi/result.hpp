// Makes the C interface's results.
#pragma once

#include <string>

#include "plugins/capi/rfaudit.h"

namespace rfaudit::capi {

// A new result from the JSON for one document.
rfaudit_result* new_result(std::string json);

}  // namespace rfaudit::capi
