// Text files that are no report, though they may quote one's words and numbers.
#pragma once

#include <string_view>

#include "engine/rules/rulebook.hpp"

namespace rfaudit {

// Results are often kept beside their reports. They quote wrong numbers, and must not be audited in turn.
bool is_own_result(std::string_view head);

// JSON or JSON Lines, in any encoding that it may have been saved in.
bool is_json(std::string_view bytes);

// A note or a list may well mention RF exposure, but no calculation does without a unit of power or field strength.
bool is_mere_note(std::string_view bytes, const Rulebook& rules);

// Of a format that is never empty, so that an empty one is a failed download.
bool is_named_as_document(std::string_view path);

}  // namespace rfaudit
