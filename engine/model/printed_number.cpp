#include "engine/model/printed_number.hpp"

#include <fmt/core.h>

#include <charconv>

namespace rfaudit {
namespace {

constexpr int max_exponent = 60;
constexpr int max_decimals = 12;

int magnitude(double value) {
    return value == 0 ? 0 : static_cast<int>(std::floor(std::log10(std::abs(value))));
}

}  // namespace

std::optional<PrintedNumber> parse_number(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    if (text.find_first_not_of("0123456789.eE+-") != std::string_view::npos) return std::nullopt;
    PrintedNumber number;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number.value);
    if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;

    const auto mantissa = text.substr(0, text.find_first_of("eE"));
    int exponent = 0;
    if (mantissa.size() < text.size()) {
        auto digits = text.substr(mantissa.size() + 1);
        if (digits.starts_with('+')) digits.remove_prefix(1);
        if (std::from_chars(digits.data(), digits.data() + digits.size(), exponent).ec != std::errc()) return {};
    }
    if (exponent < -max_exponent || exponent > max_exponent || mantissa.size() > max_exponent) return std::nullopt;
    if (const auto point = mantissa.find('.'); point != std::string_view::npos) {
        exponent -= static_cast<int>(mantissa.size() - point - 1);
    }
    number.last_place = std::pow(10.0, exponent);
    return number;
}

std::string format_number(double value, int digits) {
    if (!std::isfinite(value)) return "undefined";
    const int decimals = std::max(0, digits - 1 - magnitude(value));
    if (decimals > max_decimals + digits || std::abs(value) > 1e15) return fmt::format("{:.{}e}", value, digits - 1);
    std::string text = fmt::format("{:.{}f}", value, decimals);
    if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    return text == "-0" ? "0" : text;
}

std::string format_beside(double value, const PrintedNumber& printed) {
    if (std::abs(value) < printed.last_place * 1e-6) return "0";
    const int printed_digits = magnitude(printed.value) - magnitude(printed.last_place * 1.5) + 1;
    const bool close = std::abs(value - printed.value) < 10 * printed.last_place;
    return format_number(value, close ? std::clamp(printed_digits + 1, 4, max_decimals) : 4);
}

}  // namespace rfaudit
