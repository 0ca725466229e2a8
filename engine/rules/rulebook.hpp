// The rules in force: the stock packs, then the user's, merged in order.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "engine/rules/messages.hpp"

namespace rfaudit {

struct PackSource {
    std::string name;  // shown in errors
    std::string text;  // UTF-8
};

// A mistake in a pack; what() starts with "file:line:column: ".
class RuleError : public std::runtime_error {
  public:
    using std::runtime_error::runtime_error;
};

// The packs in rules/, embedded at build time.
std::vector<PackSource> stock_packs();

struct Rulebook {
    Messages messages;
};

// Later packs add to earlier ones, and replace what has the same id. Throws RuleError.
Rulebook load_rulebook(const std::vector<PackSource>& packs);

}  // namespace rfaudit
