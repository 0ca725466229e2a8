#include "plugins/serve/gate.hpp"

#include <fmt/core.h>
#include <openssl/crypto.h>
#include <re2/re2.h>
#include <sys/random.h>

#include <array>
#include <cstdlib>

#include "plugins/pipeline/settings.hpp"

namespace rfaudit::workbench {
namespace {

std::string in_lower_case(std::string text) {
    for (char& letter : text) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    return text;
}

// A browser leaves the usual port out.
std::string canonical(const std::string& origin) {
    static const RE2 usual_port("^(?:(http://.*):80|(https://.*):443)$");
    std::string text = in_lower_case(origin);
    RE2::Replace(&text, usual_port, "\\1\\2");
    return text;
}

std::string token_from_environment() {
    const char* given = std::getenv("RFAUDIT_TOKEN");
    if (given == nullptr || *given == 0) return random_id();
    std::string token = given;
    if (!RE2::FullMatch(token, "[A-Za-z0-9_-]{16,256}"))
        throw OptionError("RFAUDIT_TOKEN must be 16 to 256 letters, digits, '-' or '_'");
    ::unsetenv("RFAUDIT_TOKEN");  // workers parse what strangers wrote
    return token;
}

// Only the page itself, which is opened by a link, takes it from the address.
std::string token_in(const HttpRequest& request) {
    const std::string credentials = request.header("authorization");
    constexpr std::string_view scheme = "bearer ";
    if (in_lower_case(credentials).starts_with(scheme)) return credentials.substr(scheme.size());
    return request.path == "/" ? request.parameter("token") : "";
}

}  // namespace

std::string random_id() {
    std::array<std::uint64_t, 2> bits{};
    if (::getentropy(bits.data(), sizeof bits) != 0) throw std::runtime_error("the system gives no random numbers");
    return fmt::format("{:016x}{:016x}", bits[0], bits[1]);
}

Gate::Gate(std::string public_url) : token_(token_from_environment()) {
    if (public_url.ends_with('/')) public_url.pop_back();
    if (!public_url.empty() && !RE2::FullMatch(public_url, R"((?i)https?://[\w.:\[\]-]+)"))
        throw OptionError("--public-url takes a scheme and a host with no path, as in https://audit.example.org");
    public_origin_ = canonical(public_url);
}

bool Gate::is_own_origin(const std::string& origin, const HttpRequest& request) const {
    const std::string port = request.local_host.substr(request.local_host.rfind(':'));
    const std::array own{canonical("http://" + request.local_host), canonical("http://localhost" + port),
                         public_origin_};
    return std::ranges::count(own, canonical(origin)) > 0 && !origin.empty();
}

void Gate::check(const HttpRequest& request) const {
    const std::string host = request.header("host");
    if (!is_own_origin("http://" + host, request) && !is_own_origin("https://" + host, request))
        throw Refusal(HttpStatus::forbidden, "the Host header names another server; behind a proxy, give --public-url");
    if (request.headers.contains("origin") && !is_own_origin(request.header("origin"), request))
        throw Refusal(HttpStatus::forbidden, "requests from the pages of other sites are refused");
    const std::string given = token_in(request);
    if (given.size() != token_.size() || CRYPTO_memcmp(given.data(), token_.data(), given.size()) != 0) {
        throw Refusal(HttpStatus::unauthorized,
                      "the token is missing or wrong; open the address that `rfaudit serve` printed, or send "
                      "`Authorization: Bearer TOKEN`");
    }
}

}  // namespace rfaudit::workbench
