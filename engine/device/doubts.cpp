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

// A tolerance is in a tune-up or maximum power already, and chains are in a total or a directional gain.
bool allows_for(const Term& working, const Rule& rule) {
    const Quantity& factor = *rule.inputs.back();
    const auto holds_it = [&](const Term& part) {
        const bool is_highest =
            rule.gives->governs && part.quantity->is_tuned() && part.figure != nullptr && part.figure->reading->highest;
        const bool is_raised = is_highest || (rule.gives->parent != nullptr && part.quantity == rule.gives);
        return is_raised || (!factor.adjusts && part.quantity->is_gain() && part.quantity->parent != nullptr);
    };
    return (working.families & family_bit(factor)) != 0 || find_part(working, holds_it) != nullptr;
}

// What the text declares on top of a power, and no calculation takes up.
void add_idle_factors(const Evaluation& evaluation, const Term& used, const Bench& bench, Terms& powers) {
    const auto is_idle = [&](const Figure& factor) {
        // The tolerance of "13 ± 1" goes with its own target.
        const bool has_target = factor.position > 0 && (&factor)[-1].quantity() == bench.kinds.power.nominal;
        if (factor.role != Role::input || !factor.users.empty() || has_target) return false;
        return factor.sense().evidence.has(Clue::named) && !factor.reading->disowned &&
               is_of_its_radio(factor, evaluation);
    };
    for (const Rule* rule : bench.figures.rules_for(bench.kinds.power)) {
        if (!rule->raises) continue;
        const Figure* highest = nullptr;
        for (const Figure* each : bench.figures.family(*rule->inputs.back(), false)) {
            if (each->is(*rule->inputs.back()) && is_idle(*each) &&
                (highest == nullptr || each->base() > highest->base()))
                highest = each;
        }
        if (highest == nullptr) continue;
        const bool is_left_out = bench.figures.rules.vocabulary.matches("left_out", highest->reading->label);
        if (!is_left_out && allows_for(*evaluation.as_evaluated.value, *rule)) continue;
        const Terms raised = raised_by(std::make_shared<const Term>(used), sound_term(*highest), bench.figures);
        powers.insert(powers.end(), raised.begin(), raised.end());
    }
}

}  // namespace

Terms doubted_powers(const Evaluation& evaluation, const Anatomy& anatomy, const Bench& bench) {
    const Term& used = *anatomy.power;
    Terms powers;
    add_idle_factors(evaluation, used, bench, powers);
    double power = used.value.value * understatement(evaluation, bench);
    const bool starts_radiated = used.quantity->distinct && principal_of(used).quantity->distinct;
    if (starts_radiated) power = std::max(power, radiated_at_most(evaluation, bench));
    if (power <= used.value.high * 1.01) return powers;
    powers.push_back(std::make_shared<const Term>(Term{.source = Source::custom,
                                                       .quantity = used.quantity,
                                                       .value = Estimate::exactly(power),
                                                       .unit = used.quantity->units.front()}));
    return powers;
}

}  // namespace rfaudit
