// What the server says, and how it says no.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace rfaudit::workbench {

enum class HttpStatus : std::uint16_t {
    ok = 200,
    created = 201,
    bad_request = 400,
    unauthorized = 401,
    forbidden = 403,
    not_found = 404,
    wrong_method = 405,
    too_slow = 408,
    too_large = 413,
    failed = 500,
    busy = 503,
};

using Headers = std::vector<std::pair<std::string, std::string>>;

struct Response {
    std::string body;
    std::string type = "application/json";
    HttpStatus status = HttpStatus::ok;
    std::string policy = "default-src 'none'; frame-ancestors 'none'; sandbox";
    Headers extra;

    [[nodiscard]] Headers headers() const;
    // Whole, for a connection in whose midst libmicrohttpd will not answer.
    [[nodiscard]] std::string on_the_wire() const;
};

class Refusal : public std::runtime_error {
  public:
    Refusal(HttpStatus status, const std::string& reason, Headers extra = {})
        : std::runtime_error(reason), status_(status), extra_(std::move(extra)) {}

    // {"error": reason}
    [[nodiscard]] Response response() const;

  private:
    HttpStatus status_;
    Headers extra_;
};

}  // namespace rfaudit::workbench
