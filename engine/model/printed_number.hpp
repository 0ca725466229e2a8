// A printed number is an interval: "0.79" stands for anything from 0.785 to 0.795.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "engine/model/estimate.hpp"

namespace rfaudit {

struct PrintedNumber {
    double value = 0;
    double last_place = 1;  // one unit of the last printed digit

    [[nodiscard]] Estimate interval() const { return {value, value - last_place / 2, value + last_place / 2}; }
    [[nodiscard]] bool has_decimals() const { return last_place < 1; }
    [[nodiscard]] bool is_integer() const { return value == std::floor(value); }
};

// Reads plain notation: a sign, digits, a decimal point and an exponent ("-1.20e-3").
std::optional<PrintedNumber> parse_number(std::string_view text);

// To so many significant digits, without an exponent unless the number is tiny, and without trailing zeros.
std::string format_number(double value, int digits = 4);

// With enough digits to be compared with a printed number at a glance.
std::string format_beside(double value, const PrintedNumber& printed);

}  // namespace rfaudit
