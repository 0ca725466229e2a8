#include "engine/interpret/hindsight.hpp"

#include "engine/interpret/beside.hpp"

namespace rfaudit {
namespace {

bool is_close(const Figure& figure, const Candidate& misfit) {
    constexpr double widest = 2;
    const double ratio = misfit.sense.unit->to_base(figure.number.value) / misfit.term->value.value;
    return ratio < widest && ratio > 1 / widest;
}

// A later result takes this very step, without the number that stands for it.
bool is_bypassed(const Figure& figure, const Term& step, const Figure& source) {
    const auto is_the_step = [&](const Term& part) {
        return &part.quantity->root() == &step.quantity->root() && part.value.meets(step.value);
    };
    const auto takes_it = [&](const Figure* user) {
        return user > &figure && user->status == Status::ok && find_part(*user->term, is_the_step) != nullptr;
    };
    const auto prints_it = [&](const Figure* user) {
        return user->sense().unit == figure.sense().unit && is_the_step(*user->term);
    };
    return figure.users.empty() && std::ranges::any_of(source.users, takes_it) &&
           std::ranges::none_of(source.users, prints_it);
}

// The form that is printed with it follows from the inputs, and it does not agree.
bool is_outvoted(const Figure& figure, const Candidate& misfit, const Figure& source) {
    if (!figure.users.empty() || !misfit.evidence.has(Clue::another_form) || source.status != Status::ok) return false;
    // Like headers may yet stand over a measured power and a declared one.
    const bool is_from_elsewhere =
        !source.term->is_leaf() && !source.quantity()->governs && !principal_of(*source.term).quantity->governs;
    return source.reading->tied || is_from_elsewhere || !is_close(figure, misfit);
}

bool strands(const Figure& figure, const Term& step, const Figure& source) {
    // A channel or a band is often given for information.
    if (source.role != Role::input || source.sense().quantity->from_bands) return false;
    if (principal_of(step).evidence.has(Clue::passed_over) && step.is_leaf()) return false;
    // A field may be given in a second unit, and still go into nothing.
    const auto is_dead_end = [&](const Figure* user) {
        return !source.sense().quantity->is_tuned() && user->users.empty() && user->is_worked() &&
               user->term->inputs.size() < 2;
    };
    return step.local && !figure.users.empty() && std::ranges::all_of(source.users, is_dead_end);
}

bool is_plain_step(const Figure& figure, const Candidate& misfit, const Figure& source, const Figures& figures) {
    // Only the two forms of one value stand in either order.
    const auto is_later = [&](const Term& part) { return part.figure > &figure; };
    const bool is_ahead = misfit.term->is_leaf()
                              ? &source > &figure && source.reading->place.line != figure.reading->place.line
                              : find_part(*misfit.term, is_later) != nullptr;
    const std::array doubts{
        is_either(source, figures),
        is_ahead,
        misfit.sense.guessed,
        misfit.evidence.has(Clue::backwards),
        misfit.evidence.has(Clue::other_kind),
        misfit.evidence.has(Clue::wider_kind),
        misfit.evidence.has(Clue::radiated_kind) && source.quantity() != nullptr && source.quantity()->is_tuned(),
        misfit.sense.evidence.has(Clue::unit_unusual),
        figure.as_quotation.has(Clue::quoted_value)};
    return std::ranges::count(doubts, true) == 0;
}

// Something says that it is a figure of the calculation.
bool is_set_out(const Figure& figure, const Candidate& misfit) {
    const Reading& reading = *figure.reading;
    return misfit.sense.evidence.has(Clue::named) ||
           (reading.keyed && (!reading.label.empty() || misfit.term->inputs.size() > 1));
}

// A measured power and the declared one lie a few decibels apart, and a report goes on from either.
bool may_be_margin(const Figure& figure, const Candidate& misfit) {
    if (misfit.if_wrong.has(Clue::safe_side)) return true;
    return misfit.sense.quantity->is_tuned() && is_close(figure, misfit);
}

}  // namespace

void weigh_in_hindsight(const Figure& figure, Candidate& misfit, const Figures& figures) {
    const Term& step = *misfit.term;
    const Figure* source = principal_of(step).figure;
    if (source == nullptr || step.members > 1 || misfit.role != Role::result) return;
    if (is_outvoted(figure, misfit, *source)) return void(misfit.if_wrong.add(Clue::bypassed));
    if (!is_plain_step(figure, misfit, *source, figures) || !is_set_out(figure, misfit)) return;
    const double amount = may_be_margin(figure, misfit) ? 0.3 : 1;
    const bool bypassed = is_bypassed(figure, step, *source);
    if (!bypassed && !strands(figure, step, *source)) return;
    misfit.if_wrong.add(bypassed ? Clue::bypassed : Clue::strands_input, amount);
    // The words say that it is worked out, and the rest of the calculation says from what.
    if (figure.reading->announced && misfit.if_wrong.has(Clue::confirms_only)) misfit.if_wrong.add(Clue::step_shown);
}

}  // namespace rfaudit
