// Mends the files that PoDoFo refuses, by having libqpdf write them anew.
#pragma once

#include <string>
#include <string_view>

namespace rfaudit::pdf {

// The same document with a sound structure and no encryption. Throws ReadError, also for a wrong password.
std::string rewrite(std::string_view bytes, const std::string& password);

// Ciphers before AES-256 take a password in Latin-1, not UTF-8. Unchanged if Latin-1 lacks one of its characters.
std::string in_latin1(const std::string& password);

}  // namespace rfaudit::pdf
