// Units and decibel scales. Values travel through the engine in the linear base unit of their dimension.
#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "engine/model/estimate.hpp"

namespace rfaudit {

struct Unit {
    std::string id;         // "mW/cm2"; empty for a bare number
    std::string function;   // its name in formulas: "mW_per_cm2"
    std::string shown;      // "mW/cm²"
    std::string dimension;  // empty for ratios
    double size = 1;        // in the base unit; on a decibel scale, the size of 0 dB
    double decibels = 0;    // 10 or 20 on a decibel scale
    std::vector<std::string> spellings;

    [[nodiscard]] bool is_logarithmic() const { return decibels != 0; }

    [[nodiscard]] double to_base(double number) const {
        return size * (is_logarithmic() ? std::exp(number / decibels * ln_10) : number);
    }
    [[nodiscard]] double from_base(double base) const {
        if (!is_logarithmic()) return base / size;
        // Snapped, so that 0 dBm comes back as 0 and not as 1e-16.
        return std::round(decibels * std::log10(base / size) * 1e11) / 1e11;
    }

    [[nodiscard]] Estimate to_base(const Estimate& number) const {
        if (number.low == number.high) return Estimate::exactly(to_base(number.value));
        return {to_base(number.value), to_base(number.low), to_base(number.high)};
    }
    [[nodiscard]] Estimate from_base(const Estimate& base) const {
        if (base.low == base.high) return Estimate::exactly(from_base(base.value));
        return {from_base(base.value), from_base(base.low), from_base(base.high)};
    }

    static constexpr double ln_10 = 2.302585092994046;
};

}  // namespace rfaudit
