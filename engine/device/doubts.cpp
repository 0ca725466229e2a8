// A channel's working may not reach back to all that its row prints. What it does not reach can still be too high for
// it, and then the conclusion is undecided.
#include "engine/device/parts.hpp"

namespace rfaudit {
namespace {

bool is_of_its_radio(const Figure& figure, const Evaluation& evaluation) {
    return !kinship_of(subject_of(evaluation), *figure.subject).other_radio;
}

// By how much the powers and gains beside it that are wrong, and that it does not go through, are too low.
double understatement(const Evaluation& evaluation, const Bench& bench) {
    double factor = 1;
    for (const Figure& figure : bench.figures.of(evaluation.entry)) {
        if (figure.status != Status::wrong || !is_of_its_radio(figure, evaluation)) continue;
        if (!figure.is(bench.kinds.power) && !figure.is(bench.kinds.gain)) continue;
        const auto is_it = [&](const Term& part) { return part.figure == &figure; };
        const Figure* source = source_of(*sound_term(figure));
        const auto is_its_source = [&](const Term& part) { return part.figure == source; };
        const Term& working = *evaluation.as_evaluated.value;
        if (find_part(working, is_it) == nullptr && find_part(working, is_its_source) == nullptr)
            factor = std::max(factor, figure.term->value.value / figure.base());
    }
    return factor;
}

// Of a channel that starts from a radiated power: the highest conducted power of its radio, with the highest gain.
double radiated_at_most(const Evaluation& evaluation, const Bench& bench) {
    constexpr std::size_t most_looked_at = 200;
    const auto highest = [&](const Quantity& kind, const auto& counts) {
        double most = 0;
        for (const bool in_rows : {true, false}) {
            const auto& family = bench.figures.family(kind, in_rows);
            for (const Figure* each : std::span(family).first(std::min(family.size(), most_looked_at))) {
                if (each->is(kind) && each->users.empty() && counts(*each) && is_of_its_radio(*each, evaluation))
                    most = std::max(most, each->base());
            }
        }
        return most;
    };
    const auto is_conducted = [&](const Figure& each) {
        const bool is_its = each.entry == evaluation.entry || !bench.figures.in_row(each);
        return is_its && !each.quantity()->distinct && is_declared_power(each, bench);
    };
    const auto is_given = [](const Figure& each) { return each.role == Role::input && each.reading->keyed; };
    return highest(bench.kinds.power, is_conducted) * highest(bench.kinds.gain, is_given);
}

}  // namespace

TermPtr doubted_power(const Evaluation& evaluation, const Anatomy& anatomy, const Bench& bench) {
    const Term& used = *anatomy.power;
    double power = used.value.value * understatement(evaluation, bench);
    const bool starts_radiated = used.quantity->distinct && principal_of(used).quantity->distinct;
    if (starts_radiated) power = std::max(power, radiated_at_most(evaluation, bench));
    if (power <= used.value.high * 1.01) return nullptr;
    return std::make_shared<const Term>(Term{.source = Source::custom,
                                             .quantity = used.quantity,
                                             .value = Estimate::exactly(power),
                                             .unit = used.quantity->units.front()});
}

}  // namespace rfaudit
