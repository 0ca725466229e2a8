// A value together with the range that the rounding of its inputs allows.
#pragma once

#include <algorithm>
#include <cmath>

namespace rfaudit {

struct Estimate {
    double value = 0;
    double low = 0;
    double high = 0;

    static Estimate exactly(double value) { return {value, value, value}; }
    static Estimate between(double value, double one, double other) {
        return {value, std::min(one, other), std::max(one, other)};
    }

    [[nodiscard]] bool is_finite() const { return std::isfinite(value) && std::isfinite(low) && std::isfinite(high); }

    // The slack absorbs binary floating point, so that a tie goes both ways.
    [[nodiscard]] bool meets(const Estimate& other) const {
        const double slack = 1e-11 * std::max(std::abs(value), std::abs(other.value)) + 1e-300;
        return low <= other.high + slack && other.low <= high + slack;
    }

    [[nodiscard]] double distance_to(double point) const { return std::max({low - point, point - high, 0.0}); }
};

inline bool nearly_equal(double a, double b) {
    return std::abs(a - b) <= 1e-9 * std::max(std::abs(a), std::abs(b));
}

}  // namespace rfaudit
