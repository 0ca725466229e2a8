#include "plugins/serve/assets.hpp"

#include <fmt/core.h>
#include <openssl/evp.h>
#include <openssl/sha.h>

#include <array>

#include "plugins/formats/html/assets.hpp"

namespace rfaudit::workbench {
namespace {

std::string source_of(const std::string& text) {
    std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
    SHA256(reinterpret_cast<const unsigned char*>(text.data()), text.size(), digest.data());
    std::array<unsigned char, 2 * digest.size()> base64{};
    EVP_EncodeBlock(base64.data(), digest.data(), digest.size());
    return fmt::format("'sha256-{}'", reinterpret_cast<const char*>(base64.data()));
}

}  // namespace

Response workbench_page() {
    const std::string style = std::string(review_style) + page_style;
    const std::string script = std::string("'use strict';\n") + page_script;
    return {.body = fmt::format(fmt::runtime(page_markup), fmt::arg("style", style), fmt::arg("script", script)),
            .type = "text/html; charset=utf-8",
            .policy = fmt::format("default-src 'none'; script-src {}; style-src {}; img-src blob: data:; "
                                  "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
                                  "require-trusted-types-for 'script'",
                                  source_of(script), source_of(style))};
}

}  // namespace rfaudit::workbench
