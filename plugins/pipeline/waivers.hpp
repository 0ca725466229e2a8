// The waiver file: findings that a reviewer has set aside, each with a reason.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "plugins/pipeline/settings.hpp"

namespace rfaudit {

inline constexpr std::size_t fingerprint_digits = 16;

// Throws an OptionError that starts with "name:line:column: ".
std::vector<Waiver> parse_waivers(std::string_view toml, const std::string& name);

}  // namespace rfaudit
