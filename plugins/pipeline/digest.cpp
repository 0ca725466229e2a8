// OpenSSL's direct SHA-256 functions: its EVP layer would first read a configuration file and load providers, which
// takes longer than auditing a short report.
#include "plugins/pipeline/digest.hpp"

#define OPENSSL_API_COMPAT 10101
#include <openssl/sha.h>

#include <array>

namespace rfaudit {

std::string sha256(std::string_view bytes) {
    SHA256_CTX context;
    std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
    SHA256_Init(&context);
    SHA256_Update(&context, bytes.data(), bytes.size());
    SHA256_Final(digest.data(), &context);

    constexpr std::string_view digits = "0123456789abcdef";
    std::string text;
    for (const unsigned byte : digest) text += {digits[byte / 16], digits[byte % 16]};
    return text;
}

}  // namespace rfaudit
