#include "engine/check/operands.hpp"

namespace rfaudit {
namespace {

// An equation may take any channel of the band, but not one far below all that the report gives or names.
bool is_of_another_band(double value, const Quantity& quantity, const Ledger& ledger) {
    constexpr double band_ratio = 1.25;
    const auto is_near = [&](const Fact* fact) {
        return fact->is(quantity) && !fact->reading->operand && fact->base() < band_ratio * value;
    };
    const auto covers_it = [&](const BandPlan* band) { return band->lower_edge < band_ratio * value; };
    return std::ranges::none_of(ledger.family(quantity), is_near) && std::ranges::none_of(ledger.bands, covers_it);
}

}  // namespace

bool is_set_out(const Term& input) {
    return input.source == Source::printed && input.local && input.trust != Trust::guessed &&
           input.fact->reading->keyed;
}

bool is_printed(double value, const Quantity& quantity, const Ledger& ledger) {
    return std::ranges::any_of(ledger.family(quantity), [&](const Fact* fact) {
        return fact->is(quantity.root()) && !fact->reading->operand && nearly_equal(fact->base(), value);
    });
}

bool favours_the_device(const Fact& operand, const Attempt& right, const Ledger& ledger) {
    const Quantity& quantity = *right.sense.quantity;
    const Term& input = *right.term;
    if (!input.local || input.source != Source::printed || operand.original != nullptr ||
        !is_comparable(operand, *right.sense.unit, input.value))
        return false;
    const double given = right.sense.unit->to_base(operand.number.value);
    if (quantity.is_separation())
        return given > input.value.high && is_set_out(input) && !is_printed(given, quantity, ledger);
    if (quantity.from_bands) return is_of_another_band(given, quantity, ledger);
    return quantity.exact != Exact::always && given < input.value.low;
}

}  // namespace rfaudit
