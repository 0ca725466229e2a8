// The files that are built into the server.
#pragma once

#include "plugins/serve/response.hpp"

namespace rfaudit::workbench {

extern const char* const page_markup;
extern const char* const page_style;
extern const char* const page_script;
extern const char* const openapi_text;

// With its style and script inside it, and a policy that allows those two alone.
Response workbench_page();

}  // namespace rfaudit::workbench
