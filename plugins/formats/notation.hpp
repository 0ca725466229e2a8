// Formulas, units and numbers as an engineer writes them by hand.
#pragma once

#include <string>
#include <string_view>

namespace rfaudit {

// "25.12 * 2.350 / (4 * pi * 20^2)" becomes "25.12 × 2.350 / (4π × 20²)".
std::string pretty_formula(std::string formula);

// "0.0117" and "mW/cm2" become "0.0117 mW/cm²".
std::string with_unit(std::string_view number, std::string unit);
std::string pretty_unit(std::string unit);

// To four significant digits, without an exponent.
std::string rounded(double value);

}  // namespace rfaudit
