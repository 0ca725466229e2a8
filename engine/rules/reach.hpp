// The names under which a rule's `scope` and a tag's `unheld_edition_of` are kept in the rulebook.
#pragma once

#include <string>

namespace rfaudit {

// The warning whose condition holds outside the rule's scope.
inline std::string scope_warning_id(const std::string& rule) {
    return "method.out-of-scope." + rule;
}

// The group of the tags for a regulation's editions that are not held.
inline std::string unheld_group(const std::string& regulation) {
    return "unheld edition of " + regulation;
}

}  // namespace rfaudit
