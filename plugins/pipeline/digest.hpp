// SHA-256, for the audit trail and for fingerprints.
#pragma once

#include <string>
#include <string_view>

namespace rfaudit {

// In lower-case hexadecimal.
std::string sha256(std::string_view bytes);

}  // namespace rfaudit
