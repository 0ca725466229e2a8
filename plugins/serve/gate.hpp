// Who may ask. The token keeps out the machine's other users; the checks of Host and Origin keep out web pages.
#pragma once

#include <string>

#include "plugins/serve/http.hpp"

namespace rfaudit::workbench {

// 128 bits in hexadecimal.
std::string random_id();

class Gate {
  public:
    // The token is $RFAUDIT_TOKEN, or else new. Throws OptionError.
    explicit Gate(std::string public_url);

    [[nodiscard]] const std::string& token() const { return token_; }
    // Throws Refusal.
    void check(const HttpRequest& request) const;

  private:
    [[nodiscard]] bool is_own_origin(const std::string& origin, const HttpRequest& request) const;

    std::string token_;
    std::string public_origin_;  // "https://audit.example.org"
};

}  // namespace rfaudit::workbench
