// What `check --explain` says of one number: the candidate that won, and how the runner-up differs from it.
#pragma once

#include <string>
#include <vector>

#include "engine/model/explanation.hpp"
#include "engine/rules/messages.hpp"

namespace rfaudit {

struct Rulebook;

// A line each. Without `rules`, quantities go by their ids.
std::vector<std::string> reasons_for(const Explanation& explanation, const Messages& messages, const Rulebook* rules);

}  // namespace rfaudit
