// Reads the "name=value" options of the C interface.
#include "plugins/capi/options.hpp"

#include <fmt/core.h>

#include <charconv>
#include <string_view>

namespace rfaudit::capi {
namespace {

// from_chars, because the host's locale may write a decimal comma.
template <typename Number>
Number parse_cap(std::string_view name, std::string_view value) {
    constexpr Number largest = 1'000'000'000;  // still far from overflow, in bytes or in nanoseconds
    Number number{};
    const char* const end = value.data() + value.size();
    const auto [stop, error] = std::from_chars(value.data(), end, number);
    if (error == std::errc() && stop == end && number > 0 && number <= largest) return number;
    throw OptionError(fmt::format("{}={}: expected a number above 0, up to {}", name, value, largest));
}

bool parse_ocr(std::string_view value) {
    if (value != "auto" && value != "never") throw OptionError(fmt::format("ocr={}: expected auto or never", value));
    return value == "auto";
}

void set(AuditOptions& options, std::string_view name, std::string_view value) {
    if (name == "rules") {
        options.rule_paths.emplace_back(value);
    } else if (name == "waivers") {
        options.waivers_path = value;
    } else if (name == "ignore") {
        options.ignore.emplace_back(value);
    } else if (name == "assume") {
        options.assume.emplace_back(value);
    } else if (name == "password") {
        options.password = value;
    } else if (name == "ocr") {
        options.ocr = parse_ocr(value);
    } else if (name == "time-limit") {
        options.caps.seconds = parse_cap<double>(name, value);
    } else if (name == "memory-limit") {
        options.caps.megabytes = parse_cap<std::uint64_t>(name, value);
    } else if (name == "worker") {
        options.worker_path = value;
    } else {
        throw OptionError(fmt::format("unknown option \"{}\"; rfaudit.h lists the options", name));
    }
}

}  // namespace

AuditOptions parse_options(const char* const* list) {
    AuditOptions options;
    for (; list != nullptr && *list != nullptr; ++list) {
        const std::string_view option = *list;
        const std::size_t equals = option.find('=');
        if (equals == std::string_view::npos) throw OptionError(fmt::format("option \"{}\" is not name=value", option));
        set(options, option.substr(0, equals), option.substr(equals + 1));
    }
    return options;
}

}  // namespace rfaudit::capi
