#include "engine/interpret/workings.hpp"

#include "engine/interpret/beside.hpp"
#include "engine/interpret/digits.hpp"

namespace rfaudit {
namespace {

// A result is seldom a whole number, unless a table adds whole decibels; a target is never a result.
double wholeness(const Setting& setting, const Candidate& candidate) {
    const Quantity& quantity = *candidate.sense.quantity;
    const Term& term = *candidate.term;
    if (&quantity == quantity.root().nominal && candidate.role == Role::result && !term.is_leaf()) return 2.5;
    if (setting.figure.number.has_decimals() || setting.reading().operand) return 0;
    if (quantity.is_limit && (!candidate.sense.guessed || quantity.is_quoted(term.value.value) || setting.in_row()))
        return 0;
    if (!candidate.sense.unit->is_logarithmic() || term.value.low != term.value.high) return 1;
    return setting.in_row() || next_form_differs(setting.figure, setting.figures) ? 0.3 : 1;
}

// How little running text says about what a number is.
double namelessness(const Setting& setting, const Sense& sense) {
    if (setting.in_row() || setting.equation || setting.figure.feeds != nullptr) return 0;
    if (sense.evidence.has(Clue::unit_missing)) return 1;
    if (setting.reading().tied || setting.reading().announced) return 0;
    if (sense.quantity->is_result() || sense.quantity->adjusts) return 0;
    return sense.evidence.has(Clue::implied) ? 0.7 : 0;
}

// A distance of 0.2 m is chosen, unless its label says that it was solved for; and nobody gives 0.5 W as 1 W.
bool is_round_choice(const Setting& setting, const Candidate& candidate) {
    const Figure& figure = setting.figure;
    const Term& term = *candidate.term;
    if (term.quantity->is_solved_for() && !term.is_leaf()) {
        constexpr double close = 100;  // mm; within it, most short figures are round
        if (setting.equation) return false;
        if (candidate.sense.quantity->is_solved_for()) return figure.reading->text.size() == 1 && !term.local;
        return is_round(figure, candidate.sense) && (figure.reading->keyed || setting.base(candidate.sense) > close);
    }
    if (!candidate.sense.quantity->is_tuned() || figure.number.has_decimals()) return false;
    const bool is_only_mentioned = namelessness(setting, candidate.sense) > 0 && !figure.reading->keyed;
    if (is_only_mentioned && !term.is_leaf() && !nearly_equal(setting.base(candidate.sense), term.value.value))
        return true;
    constexpr double coarse = 0.15;
    const bool is_coarse = std::abs(setting.base(candidate.sense) / term.value.value - 1) > coarse;
    return is_coarse && !term.local && figure.reading->text.size() == 1;
}

bool is_limit_of_last_result(const Figure& figure, const Sense& sense) {
    if (figure.position == 0 || !sense.evidence.has(Clue::named)) return false;
    const Figure& before = (&figure)[-1];
    if (before.entry != figure.entry || before.quantity() == nullptr) return false;
    if (before.as_quotation.has(Clue::quoted_value) || before.reading->range_end) return false;
    if (before.quantity()->from_bands)
        return sense.quantity->is_limit && before.reading->place.line == figure.reading->place.line;
    return before.quantity()->limit == sense.quantity && before.sense().unit == sense.unit;
}

// Beside a measured SAR, the powers are measured or declared, and follow from nothing in another row.
bool is_given_for_scaling(const Setting& setting, const Sense& sense, const Term& term) {
    if (!sense.quantity->is_tuned() || !setting.in_row()) return false;
    if (term.local && !term.rule->aggregates && term.quantity->governs) return false;
    return std::ranges::any_of(setting.figures.of(setting.figure.entry), [](const Figure& other) {
        return other.quantity() != nullptr && other.quantity()->root().by_case && !other.quantity()->derived;
    });
}

// A fixed limit that no regulation has is wrong, whichever case was meant.
bool is_no_limit(const Setting& setting, const Sense& sense, const Term& term) {
    if (!sense.quantity->is_limit || sense.quantity->exact != Exact::always) return false;
    // Under a label that names the result as well, a lower figure is that result.
    const auto is_its_result = [&](const Sense& other) {
        return other.quantity->limit == sense.quantity && other.quantity->root().by_case;
    };
    if (setting.base(sense) < term.value.value && std::ranges::any_of(setting.figure.senses, is_its_result))
        return false;
    return !term.rule->under.empty() && !sense.quantity->is_quoted(setting.base(sense));
}

bool is_sum_from_afar(const Term& term) {
    return term.members > 1 && !term.local && !sums_up(term);
}

// A figure that equals one of the members may be that member, under the sum's heading.
bool may_be_member(const Figure& figure, const Term& term) {
    const auto is_it = [&](const TermPtr& member) { return member->figure->number.value == figure.number.value; };
    return is_sum_from_afar(term) && std::ranges::any_of(term.inputs, is_it);
}

// A summary lists each radio's highest SAR, which need not be at one position, so their sum only bounds the highest
// sum.
bool is_sum_of_highest(const Setting& setting, const Sense& sense, const Term& term) {
    if (term.members < 2 || sums_up(term) || !sense.quantity->by_case || setting.base(sense) > term.value.value)
        return false;
    return std::ranges::all_of(term.inputs, [&](const TermPtr& member) {
        const Figure* row = member->figure;
        return row != nullptr && row->entry != setting.figure.entry &&
               row->test_case.groups == setting.figure.test_case.groups && !has_keyed_power(*row, setting.figures) &&
               member->value.value <= setting.base(sense);
    });
}

// The duty cycle in the text may be another radio's, and this one is taken to be always on.
bool is_at_full_duty(const Setting& setting, const Sense& sense, const Term& term) {
    if (term.inputs.size() != 2 || !term.inputs.back()->quantity->is_duty() || term.inputs.back()->local) return false;
    return status_of(setting.figure.number, sense, term.inputs.front()->value) == Status::ok;
}

// A sentence seldom gives a power before what it is worked from.
bool looks_ahead(const Setting& setting, const Sense& sense, const Figure* source) {
    if (source == nullptr || setting.in_row()) return false;
    return sense.quantity->is_tuned() && source->position > setting.figure.position;
}

// A small whole number of its equation is an input only to the formula that is written there.
bool takes_constant(const Term& term, const Figure& result) {
    const auto is_constant = [&](const Term& part) {
        return part.figure != nullptr && part.figure->feeds == &result && part.figure->reading->count;
    };
    return find_part(term, is_constant) != nullptr;
}

// A table may take another limit into account, and anyone may round down to a half decibel.
bool may_be_stricter(const Setting& setting, const Candidate& candidate) {
    const Figure& figure = setting.figure;
    if (!candidate.sense.quantity->may_be_stricter || setting.base(candidate.sense) >= candidate.term->value.value)
        return false;
    const bool is_for_one_limit =
        std::ranges::any_of(figure.tags, [](const Tag* tag) { return tag->group == "method"; });
    return (setting.figures.in_row(figure) && !is_for_one_limit) ||
           nearly_equal(2 * figure.number.value, std::round(2 * figure.number.value));
}

double backwardness(const Setting& setting, const Term& term) {
    if (works_back(*term.rule)) return 1;
    return passes_over_measurement(setting.figure, term, setting.figures) ? 1.5 : 0;
}

// A passage has put a value to use, and gone on to another frequency.
bool is_retuned_since(const Figure& source, const Figure& operand) {
    if (source.entry != operand.entry || source.users.empty() || !source.sense().quantity->is_tuned()) return false;
    const auto is_frequency = [](const Figure& each) {
        return each.quantity() != nullptr && each.quantity()->from_bands && !each.reading->operand;
    };
    return source.users.front() < &operand && std::any_of(source.users.front(), &operand, is_frequency);
}

void weigh_result_kind(const Setting& setting, Candidate& candidate) {
    const Sense& sense = candidate.sense;
    const Term& term = *candidate.term;
    const bool may_be_solved = term.quantity->is_solved_for() && setting.figure.number.has_decimals() &&
                               !sense.evidence.has(Clue::usual_value);
    if (!may_be_solved) return weigh_kind(term, sense, candidate.evidence);
    candidate.evidence.add(Clue::narrower_kind, term.quantity != sense.quantity ? 2 : 0);
}

}  // namespace

bool sums_up(const Term& term) {
    return term.rule != nullptr && term.rule->takes_highest() && term.quantity->limit != nullptr;
}

void weigh_kind(const Term& term, const Sense& sense, Evidence& evidence) {
    const Quantity& named = *sense.quantity;
    const Quantity& given = *term.quantity;
    if (&given == &named || (term.rule != nullptr && term.rule->gives == &named && named.parent != nullptr)) return;
    if (given.is_a(named) && given.limit == named.limit && given.stand_in_cost < 2) {
        const bool has_second = term.members == 1 && term.inputs.size() > 1;
        evidence.add_if(!term.is_leaf(), Clue::narrower_kind);
        // A field tells of no other power than the radiated one.
        const bool is_measured = principal_of(term).local && !principal_of(term).quantity->is_tuned();
        if (given.distinct || (has_second && term.inputs.back()->quantity->distinct))
            evidence.add(Clue::radiated_kind, is_measured ? 0.3 : sense.evidence.has(Clue::named) ? 1 : 0.6);
    } else if (named.is_a(given) && !named.distinct) {
        evidence.add(Clue::wider_kind);
    } else {
        // A label seldom names a later step than its figure is.
        evidence.add(Clue::other_kind, given.order < named.order ? 1.5 : 1);
    }
}

void weigh_binding(const Setting& setting, const Rule* rule, Candidate& candidate) {
    const Binds binds = rule != nullptr ? rule->binds : Binds::in_record;
    if (binds == Binds::never)
        candidate.if_wrong.add(Clue::confirms_only, follows_its_inputs(setting.figure, *candidate.term) ? 0.35 : 1);
    // A misfit is corrected by the rule as written, not by whichever of its readings comes nearest.
    candidate.if_wrong.add(Clue::reading, candidate.term->evidence.has(Clue::reading) ? 4 : 0);
    // With no gain printed, any radiated power may be right.
    const auto assumes_no_gain = [](const Term& part) { return part.rule != nullptr && part.rule->unless != nullptr; };
    if (candidate.sense.quantity->distinct)
        candidate.if_wrong.add_if(find_part(*candidate.term, assumes_no_gain) != nullptr, Clue::slip_on_assumption);
    const auto is_of_other_radio = [](const Term& part) { return part.evidence.has(Clue::other_radio); };
    candidate.if_wrong.add(Clue::other_radio, find_part(*candidate.term, is_of_other_radio) != nullptr ? 0.5 : 0);
    if (binds == Binds::in_record) candidate.if_wrong.add_if(!candidate.term->local, Clue::slip_from_afar);
}

void weigh_operand(const Setting& setting, Candidate& candidate) {
    const Figure& figure = setting.figure;
    const Sense& sense = candidate.sense;
    const bool is_higher = setting.base(sense) > candidate.term->value.value;
    const bool lower_is_safe = sense.quantity->is_separation() || sense.quantity->is_limit;
    // Only what is set out before it, and can be nothing else, binds an operand.
    const Figure* source = principal_of(*candidate.term).figure;
    const bool is_set_out = source != nullptr && source < &figure && (source->reading->keyed || source->is_worked());
    const bool is_open = std::ranges::count(figure.senses, sense.score, &Sense::score) > 1;
    // A bare 10 may be the base or the factor of a logarithm.
    const bool may_be_constant =
        figure.reading->text == "10" && sense.evidence.has(Clue::unit_missing) && !sense.quantity->is_separation();
    // What a gain is added to is no radiated power.
    const bool is_radiated_later = candidate.term->quantity->distinct && figure.feeds != nullptr &&
                                   figure.feeds > &figure + 1 && (&figure)[1].quantity() != nullptr &&
                                   (&figure)[1].quantity()->is_gain();
    // Nor is the result of one equation an operand of the next, for another radio.
    const bool is_alike = is_set_out && source->equation != nullptr && figure.feeds != nullptr && source->is_worked() &&
                          source->quantity() == figure.feeds->quantity() && source->quantity()->is_gain();
    const std::array doubts{is_alike,
                            is_higher != lower_is_safe,
                            !is_set_out,
                            is_open,
                            may_be_constant,
                            is_radiated_later,
                            is_set_out && is_retuned_since(*source, figure)};
    candidate.if_wrong.add_if(std::ranges::count(doubts, true) > 0, Clue::safe_side);
}

void weigh_as_worked(const Setting& setting, Candidate& candidate) {
    const Sense& sense = candidate.sense;
    const Reading& reading = setting.reading();
    const bool is_quoted = setting.figure.as_quotation.has(Clue::quoted_value);
    // A limit that a sentence names, straight after a result or a channel, is applied to that.
    const bool is_applied = reading.keyed || is_limit_of_last_result(setting.figure, sense);
    candidate.evidence.add(Clue::whole_result, wholeness(setting, candidate))
        .add_if(is_round_choice(setting, candidate), Clue::round_choice)
        .add_if(sense.guessed && !sense.evidence.has(Clue::outranked), Clue::guess_as_result)
        .add_if(is_quoted && !is_applied && !reading.bound, Clue::quoted_as_result);
    candidate.if_wrong.add(Clue::slip_on_guess, namelessness(setting, sense))
        .add_if(may_be_stricter(setting, candidate), Clue::safe_side);
    if (reading.bound && !sense.quantity->is_limit && !is_quoted) candidate.if_wrong.add(Clue::slip_on_quoted);
    // Nothing in its row says that a figure which is the limit is meant for a result.
    candidate.if_wrong.add_if(
        sense.evidence.has(Clue::limit_as_result) && !is_quoted && !principal_of(*candidate.term).local,
        Clue::slip_on_quoted);
    if (is_quoted && !setting.equation) candidate.if_wrong.add(Clue::slip_on_quoted, is_applied ? 0.3 : 1);
    // The words say that it is worked out, but not that it is by this formula.
    if (reading.announced && candidate.role == Role::result) {
        candidate.evidence.add(Clue::announced);
        candidate.if_wrong.add(Clue::announced, -1);
    }
}

Candidate as_result(const Setting& setting, const Sense& sense, const TermPtr& term) {
    const Figure& figure = setting.figure;
    const Figure* source = principal_of(*term).figure;
    Candidate candidate{Role::result, sense, term};
    const bool is_written = setting.equation && setting.equation->gives(sense, term->value);
    candidate.evidence.add(Clue::worked)
        .add(Clue::factor_unused, factors_unused(figure, *term, setting.figures))
        .add_if(starts_before_loss(figure, *term), Clue::factor_ignored)
        .add_if(has_sibling_input(figure, *term, setting.figures), Clue::sibling)
        .add_if(is_given_for_scaling(setting, sense, *term), Clue::given_for_scaling)
        .add_if(is_sum_from_afar(*term) && has_own_members(figure, *term, setting.figures), Clue::own_inputs)
        .add_if(is_written, Clue::as_written)
        .add_if(!is_written && (setting.narrowly_fails() || takes_constant(*term, figure)), Clue::against_written)
        .add(Clue::backwards, backwardness(setting, *term))
        .add_if(figure.reading->operand, Clue::operand_as_result);
    // A rule's cost is that of a step which nothing announces.
    const bool is_called_for =
        sense.quantity == term->rule->gives && sense.quantity->stand_in_cost < 0 && sense.evidence.has(Clue::named);
    candidate.evidence.add(Clue::rule_cost,
                           is_called_for && term->rule->step > 0 ? -std::max(term->rule->cost, 0.0) : 0);
    weigh_result_kind(setting, candidate);
    if (candidate.evidence.has(Clue::radiated_kind) &&
        setting.figures.rules.vocabulary.has_word("conducted", figure.reading->label))
        candidate.evidence.add(Clue::radiated_kind);
    // The highest sum of a summary is worked out elsewhere.
    const bool is_reported_sum =
        term->members > 1 && !sums_up(*term) && figure.reading->highest && !sense.quantity->dimension.empty();
    // A sum that exceeds its only member has others that were not read.
    const bool lacks_members = term->rule->aggregates && term->members == 1 && !term->rule->takes_highest() &&
                               setting.base(sense) > term->value.value;
    const auto is_unexplained = [](const TermPtr& member) {
        return member->figure != nullptr && member->figure->role == Role::unexplained;
    };
    const bool is_highest_of_unread = sums_up(*term) && std::ranges::all_of(term->inputs, is_unexplained);
    const std::array doubts{may_be_member(figure, *term), is_highest_of_unread, is_reported_sum, lacks_members,
                            is_sum_of_highest(setting, sense, *term)};
    candidate.if_wrong.add_if(std::ranges::count(doubts, true) > 0, Clue::confirms_only);
    candidate.if_wrong.add_if(is_one_of_several(figure, setting.figures), Clue::confirms_only);
    candidate.if_wrong.add_if(is_at_full_duty(setting, sense, *term), Clue::safe_side);
    if (figure.reading->operand) weigh_operand(setting, candidate);
    if (is_written) return candidate;
    const bool is_summary = sums_up(*term) && is_sole_summary(figure, setting.figures);
    if (!is_summary && !is_no_limit(setting, sense, *term)) weigh_binding(setting, term->rule, candidate);
    candidate.if_wrong.add_if(looks_ahead(setting, sense, source), Clue::confirms_only);
    return candidate;
}

}  // namespace rfaudit
