#include "plugins/serve/response.hpp"

#include <fmt/core.h>
#include <microhttpd.h>

#include "plugins/formats/escape.hpp"

namespace rfaudit::workbench {

// Reports are confidential, so no cache keeps one, and the token in the page's address goes nowhere.
Headers Response::headers() const {
    Headers all{{"Content-Type", type},
                {"Content-Security-Policy", policy},
                {"Cache-Control", "no-store"},
                {"X-Content-Type-Options", "nosniff"},
                {"Referrer-Policy", "no-referrer"},
                {"Cross-Origin-Resource-Policy", "same-origin"},
                {"Cross-Origin-Opener-Policy", "same-origin"}};
    if (status == HttpStatus::unauthorized) all.emplace_back("WWW-Authenticate", "Bearer");
    if (status == HttpStatus::busy) all.emplace_back("Retry-After", "1");
    all.insert(all.end(), extra.begin(), extra.end());
    return all;
}

std::string Response::on_the_wire() const {
    const auto code = static_cast<unsigned>(status);
    std::string text = fmt::format("HTTP/1.1 {} {}\r\nConnection: close\r\nContent-Length: {}\r\n", code,
                                   MHD_get_reason_phrase_for(code), body.size());
    for (const auto& [name, value] : headers()) text += fmt::format("{}: {}\r\n", name, value);
    return text + "\r\n" + body;
}

Response Refusal::response() const {
    std::string reason;
    for (const char byte : printable(what())) reason.append(byte == '"' || byte == '\\' ? "\\" : "").push_back(byte);
    return {.body = fmt::format("{{\"error\":\"{}\"}}\n", reason), .status = status_, .extra = extra_};
}

}  // namespace rfaudit::workbench
