#include "engine/interpret/digits.hpp"

namespace rfaudit {
namespace {

// With nothing to go by, a number lies anywhere in three decades.
constexpr double decades = 3 * Unit::ln_10;
constexpr double decibels = 20;
// Slips are spread evenly over the scales from a thousandth to twentyfold, either way.
constexpr double slip_scales = 16;

// Given values are round, so trailing zeros are no surprise.
double last_significant_place(const PrintedNumber& printed) {
    double place = printed.last_place;
    const auto is_multiple = [&](double of) {
        return std::abs(printed.value - of * std::round(printed.value / of)) < place / 100;
    };
    while (place < std::max(std::abs(printed.value), 0.5) && is_multiple(10 * place)) place *= 10;
    return place;
}

double chance_of(const PrintedNumber& printed, const Sense& sense) {
    const Unit& unit = *sense.unit;
    if (sense.quantity->root().is_quoted(unit.to_base(printed.value))) return 0.3;
    const double place = last_significant_place(printed);
    if (unit.is_logarithmic())
        return std::clamp(place, 2 * printed.value == std::round(2 * printed.value) ? 1.0 : 0.0, 2.0) / decibels;
    return std::min(0.3, place / (std::max(std::abs(printed.value), place) * decades));
}

// A limit printed as 1 is not 0.61 rounded.
PrintedNumber as_compared(PrintedNumber number, const Sense& sense) {
    if (sense.quantity->is_limit && sense.quantity->is_quoted(sense.unit->to_base(number.value)))
        number.last_place = std::min(number.last_place, 0.02 * std::abs(number.value));
    return number;
}

Status status_against(const PrintedNumber& number, const Estimate& expected) {
    if (!std::isfinite(expected.value)) return Status::wrong;
    if (expected.meets(number.interval())) return Status::ok;
    return expected.distance_to(number.value) < number.last_place * (1 - 1e-9) ? Status::rounding : Status::wrong;
}

}  // namespace

Status status_of(const PrintedNumber& printed, const Sense& sense, const Estimate& value) {
    return status_against(as_compared(printed, sense), sense.unit->from_base(value));
}

Fit fit_of(const PrintedNumber& printed, const Sense& sense, const Estimate& value) {
    constexpr double wildest = -2.5;
    constexpr double exact_inputs = 0.1;
    const Unit& unit = *sense.unit;
    const Estimate expected = unit.from_base(value);
    if (!std::isfinite(expected.value)) return {Status::wrong, wildest};
    const PrintedNumber number = as_compared(printed, sense);
    if (const Status status = status_against(number, expected); status != Status::wrong) {
        const double width = std::isfinite(expected.high - expected.low) ? expected.high - expected.low : decibels;
        // Round inputs are often exact, and then give the very number.
        const bool is_exact = std::abs(expected.value - number.value) <= number.last_place / 2;
        const double likelihood =
            std::max(number.last_place / (number.last_place + width), is_exact ? exact_inputs : 0);
        return {status, std::log(likelihood / chance_of(printed, sense))};
    }
    const double miss = std::abs(std::log(unit.to_base(number.value) / value.value));
    // Given values lie close to one another anyway, so for them a near miss says less.
    const bool is_given = !sense.quantity->is_result() && !sense.quantity->is_limit;
    const double nearest = is_given ? 0 : std::min(4.0, -std::log(chance_of(printed, sense)));
    return {Status::wrong,
            std::isfinite(miss) ? std::clamp(std::log(decades / slip_scales / miss), wildest, nearest) : wildest};
}

}  // namespace rfaudit
