// The files inside a ZIP archive or a PDF become requests of their own, each with its own worker and time limit.
#pragma once

#include <string_view>
#include <vector>

#include "plugins/pipeline/outcome.hpp"

namespace rfaudit {

// Throws ReadError if they cannot be listed.
std::vector<Request> contents_of(std::string_view bytes, const Request& outer, const std::string& password);

}  // namespace rfaudit
