#include "engine/check/attempt.hpp"

#include <bit>

namespace rfaudit {
namespace {

constexpr double other_kind_cost = 0.6;
constexpr std::size_t near_reach = 4;
constexpr double natural_window = 2.2;
constexpr double operand_cost = 2.2;  // a bare operand could be anything, so only the plainest origins count
constexpr double near_cost = 2.6;     // running text draws on its neighbouring passages freely

bool same_scale(const Unit& a, const Unit& b) {
    return a.decibels == b.decibels && nearly_equal(a.size, b.size);
}

// One level has one linear form; a second number beside it is something else.
bool is_converted_already(const Fact& source, const Fact& fact, const Unit& unit, const Ledger& ledger) {
    return source.used && std::ranges::any_of(ledger.facts_of(fact.record), [&](const Fact& other) {
               return other.term && other.sense().unit == &unit && other.term->rule != nullptr &&
                      other.term->rule->converts() && other.term->inputs.front()->fact == &source &&
                      other.status == Status::ok;
           });
}

// A figure with decimals was worked out from some level. If that level is a round one above the printed one, it may
// be a tune-up maximum that the report leaves out.
bool looks_converted(const Fact& fact, const Sense& sense, const Fact& source) {
    if (sense.trust != Trust::named || sense.unit->is_logarithmic() || fact.number.last_place > 0.05 ||
        !source.sense().unit->is_logarithmic())
        return false;
    const Estimate level = source.sense().unit->from_base(sense.unit->to_base(fact.number.interval()));
    const bool is_round_level = std::floor(2 * level.high) >= 2 * level.low && level.value > source.number.value &&
                                level.value < source.number.value + 3;
    return !is_round_level;
}

bool is_adjustment(const Fact& fact) {
    return !fact.senses.empty() && fact.sense().quantity->adjusts;
}

// A row's only two powers, a level and then a linear one, with no gain or the like that could part them.
bool is_only_pair(const Fact& fact, const Fact& source, const Ledger& ledger) {
    const auto could_part = [&](const Fact& other) {
        if (&other == &fact || &other == &source || other.senses.empty()) return false;
        return other.sense().quantity->is_tuned() || other.sense().quantity->is_gain() || is_adjustment(other);
    };
    return ledger.in_row(fact) && source.position < fact.position && source.sense().unit->is_logarithmic() &&
           fact.sense().trust == Trust::named && fact.sense().quantity == &source.sense().quantity->root() &&
           std::ranges::none_of(ledger.facts_of(fact.record), could_part);
}

bool conversion_obliges(const Fact& fact, const Sense& sense, const Term& term, const Ledger& ledger) {
    const Term& input = *term.inputs.front();
    const Fact& source = *input.fact;
    const bool adjacent = source.position + 1 == fact.position || fact.position + 1 == source.position;
    if (fact.has_open_unit() || source.has_open_unit() || fact.reading->range_end || source.reading->range_end)
        return false;
    if (adjacent && (source.position < fact.position ? fact : source).reading->tied) return true;
    const bool same_kind =
        input.quantity == sense.quantity || (sense.quantity->parent == nullptr && !input.quantity->distinct);
    // A label may stand beside either of two forms, and leave the other a plain power.
    const bool shares_label = adjacent && input.quantity->parent == nullptr && sense.quantity->governs &&
                              !ledger.in_row(fact) && looks_converted(fact, sense, source);
    if (shares_label && std::ranges::none_of(ledger.facts_of(fact.record), is_adjustment)) return true;
    if (adjacent && is_only_pair(fact, source, ledger)) return true;
    if (!same_kind || is_converted_already(source, fact, *sense.unit, ledger)) return false;
    if (!fact.reading->keyed)
        return adjacent && source.sense().trust == Trust::named && looks_converted(fact, sense, source);
    if (!source.reading->keyed && ledger.in_row(source)) return false;
    if (term.local && ledger.in_row(fact)) return true;
    if (term.local)
        return (adjacent && source.reading->keyed && fact.reading->text.size() > 1) ||
               looks_converted(fact, sense, source);
    // From afar, only where the report has no other value that could be meant.
    return std::ranges::all_of(ledger.family(*sense.quantity), [&](const Fact* other) {
        return other->senses.empty() || !other->sense().unit->is_logarithmic() ||
               nearly_equal(other->base(), input.value.value);
    });
}

// Under a general header, the level that follows "13 ± 1" or a field strength may be a measurement; but not one that
// is far from what they give.
bool strays_from(const Fact& fact, const Sense& sense, const Term& term, const Ledger& ledger) {
    constexpr double far_db = 7;
    const Rule& rule = *term.rule;
    // And a distance that is no round figure, which nothing in its row uses, was solved for.
    if (rule.gives->is_solved_for() && sense.quantity == rule.gives->parent) {
        const auto is_limit = [](const TermPtr& input) { return input->quantity->is_limit && input->fact != nullptr; };
        const auto facts = ledger.facts_of(fact.record);
        const auto is_rival = [&](const Fact& other) {
            return other.is(*rule.gives) || (other.position > fact.position && other.reading->keyed);
        };
        const bool comes_last = ledger.in_row(fact) ? facts.back().position == fact.position
                                                    : fact.reading->keyed && std::ranges::none_of(facts, is_rival);
        return comes_last && term.local && !fact.used && !fact.number.is_integer() &&
               !sense.quantity->is_quoted(fact.base()) && std::ranges::any_of(term.inputs, is_limit) &&
               is_comparable(fact, *sense.unit, term.value);
    }
    const bool starts_chain =
        rule.gives->governs || (rule.step > 0 && &rule.inputs.front()->root() != &rule.gives->root());
    if (sense.quantity != rule.gives->parent || !starts_chain || !ledger.in_row(fact) || !sense.unit->is_logarithmic())
        return false;
    const auto is_just_before = [&](const TermPtr& input) {
        return input->fact != nullptr && input->fact->position + 1 == fact.position;
    };
    return std::ranges::any_of(term.inputs, is_just_before) &&
           std::abs(sense.unit->from_base(term.value.value) - fact.number.value) > far_db;
}

bool obliges(const Fact& fact, const Sense& sense, const Term& term, const Ledger& ledger) {
    const Rule& rule = *term.rule;
    if (sense.trust == Trust::guessed || fact.reading->operand || rule.binds == Binds::never) return false;
    if (rule.binds == Binds::in_record && !term.local) return false;
    // "Safe distance: 20 cm" is the least that a mobile device may declare, whatever the formula gives.
    if (sense.quantity->is_solved_for() && sense.quantity->root().is_quoted(sense.unit->to_base(fact.number.value)) &&
        fact.number.last_place >= 0.1 && term.value.value < sense.unit->to_base(fact.number.value))
        return false;
    if (rule.converts()) return conversion_obliges(fact, sense, term, ledger);
    // Running text quotes the regulations' constants without applying them.
    if (!ledger.in_row(fact) && sense.quantity->is_quoted(sense.unit->to_base(fact.number.value))) {
        const auto is_own = [](const TermPtr& input) {
            return input->local && input->fact != nullptr && input->fact->reading->keyed;
        };
        if (!fact.reading->keyed || term.inputs.empty() || !std::ranges::all_of(term.inputs, is_own)) return false;
    }
    // Among words, a whole number is a count, a clause or a constant far more often than a result.
    const bool is_stray = !ledger.in_row(fact) && fact.equation == nullptr && !fact.number.has_decimals() &&
                          !(fact.reading->keyed && (term.local || sense.quantity->is_limit));
    // A value in a sentence that comes before its supposed inputs may be a measurement that they follow from.
    const Term* first = &principal_of(term);
    const bool leads = !fact.reading->keyed && first->fact != nullptr && first->fact->position > fact.position;
    // Fields, ratios and the like are also measured or quoted; they answer only to inputs that stand beside them.
    const bool is_near = sense.quantity->essential || sense.quantity->is_limit ||
                         (first->local && fact.reading->keyed) || term.members > 1 || fact.equation != nullptr;
    return (rule.gives == sense.quantity || strays_from(fact, sense, term, ledger)) && !is_stray && !leads && is_near;
}

// The width of the match on a scale where numbers spread over about a factor of ten.
double width_of(const Fact& fact, const Attempt& attempt) {
    const Unit& unit = *attempt.sense.unit;
    const Estimate value = unit.from_base(attempt.term->value);
    const double width = fact.number.last_place + (value.high - value.low);
    if (unit.is_logarithmic()) return std::max(width, fact.number.is_integer() ? 1 : 0.0) / 10;
    return std::max(width, fact.number.is_integer() ? 1 : 0.0) / std::max(std::abs(fact.number.value), 1e-300) /
           Unit::ln_10;
}

// A limit of "1" is the regulation's 1.0, not anything from 0.5 to 1.5.
PrintedNumber as_claimed(const Fact& fact, const Sense& sense) {
    const bool is_constant = sense.quantity->is_limit && !fact.number.has_decimals() && fact.number.value < 10 &&
                             sense.quantity->is_quoted(sense.unit->to_base(fact.number.value));
    return {fact.number.value, is_constant ? 0.1 : fact.number.last_place};
}

bool suits(const Sense& sense, const Term& term) {
    if (sense.quantity->distinct && !term.quantity->is_a(*sense.quantity)) return false;
    const bool hands_on = term.rule->converts() || term.variant->formula.root.op == Op::variable;
    if (!hands_on || term.rule->inputs.front()->dimension != sense.quantity->dimension) return true;
    const Term& input = *term.inputs.front();
    return input.rule != nullptr ? !term.rule->converts()
                                 : input.fact != nullptr && !same_scale(*input.unit, *sense.unit);
}

// A formula that hands one of its inputs on unchanged explains nothing that the label does not ask for.
bool is_copy(const Term& term) {
    return !term.rule->gives->distinct && std::ranges::any_of(term.inputs, [&](const TermPtr& input) {
        return &input->quantity->root() == &term.quantity->root() && nearly_equal(input->value.value, term.value.value);
    });
}

// Working back from a distance that was solved for proves nothing. One that is no round figure, printed later, was.
bool inverts(const Term& term, const Fact& fact) {
    const bool is_later = term.fact != nullptr && term.fact->position > fact.position;
    if (is_later && term.quantity->is_separation() && !term.fact->number.is_integer()) return true;
    if (term.source == Source::printed && term.quantity->is_solved_for()) return true;
    return std::ranges::any_of(term.inputs, [&](const TermPtr& input) { return inverts(*input, fact); });
}

// Where a row prints both power and EIRP with nothing behind the EIRP, it is the EIRP that follows.
bool runs_backwards(const Term& term, const Sense& sense) {
    if (term.rule == nullptr) return false;
    if (term.inputs.empty() || term.rule->converts()) return false;
    const Term& first = *term.inputs.front();
    const bool is_inverse =
        term.rule->inputs.front()->distinct && term.rule->inputs.front()->order > term.rule->gives->order;
    if (is_inverse && !sense.quantity->distinct && sense.quantity->order < first.quantity->order &&
        first.fact != nullptr && first.local && !first.fact->term)
        return true;
    return runs_backwards(first, sense);
}

// It takes more than a second guess to overrule a label.
bool is_too_weak(const Fact& fact, const Sense& sense, const Term& term, const Ledger& ledger) {
    if (sense.trust != Trust::guessed || fact.sense().trust == Trust::guessed) return false;
    const bool is_second_guess = term.trust == Trust::guessed && (term.rule->converts() || ledger.in_row(fact));
    return is_second_guess || inverts(term, fact);
}

// An input follows from a later stage of the calculation only where the two stand together.
bool is_from_remote_result(const Fact& fact, const Sense& sense, const Term& term, const Ledger& ledger) {
    if (term.inputs.empty()) return false;
    const Quantity& source = *term.rule->inputs.front();
    if (source.essential && !sense.quantity->essential && source.order > sense.quantity->order)
        return !term.inputs.front()->local;
    const Term& first = principal_of(term);
    return ledger.in_row(fact) && !is_own_rule(*term.rule, sense) && first.quantity->distinct &&
           !sense.quantity->distinct && !first.local;
}

bool is_admissible(const Fact& fact, const Sense& sense, const Term& term, const Ledger& ledger) {
    if (!suits(sense, term) || (!is_own_rule(*term.rule, sense) && is_copy(term))) return false;
    if (ledger.in_row(fact) && runs_backwards(term, sense)) return false;
    return !is_too_weak(fact, sense, term, ledger) && !is_from_remote_result(fact, sense, term, ledger);
}

double cost_of(const Sense& sense, const Term& term) {
    const Rule& rule = *term.rule;
    double cost = term.cost + (sense.trust == Trust::guessed ? 1.5 : sense.trust == Trust::implied ? 0.3 : 0);
    if (!is_own_rule(rule, sense) || (rule.converts() && !term.quantity->is_a(*sense.quantity)))
        cost += other_kind_cost;
    if (rule.converts() && term.quantity == sense.quantity) cost -= std::max(sense.quantity->reluctance, 0.0);
    return cost;
}

Attempt attempt_of(const Fact& fact, const Sense& sense, const TermPtr& term, const Ledger& ledger) {
    const Rule& rule = *term->rule;
    const Quantity& quantity = *sense.quantity;
    const bool own_rule = is_own_rule(rule, sense);
    const bool firm = term->trust != Trust::guessed;
    Attempt attempt{sense, term, fit_of(as_claimed(fact, sense), *sense.unit, term->value), cost_of(sense, *term)};
    attempt.formula = mix(mix(term->formula, quantity.root().index),
                          sense.unit->is_logarithmic() ? 0 : std::bit_cast<std::uint64_t>(sense.unit->size));
    // What the report calls measured or nominal is not wrong for departing from a formula.
    attempt.convicts = !term->soft && (firm || fact.sense().trust == Trust::guessed) &&
                       (own_rule || quantity.distinct || quantity.reluctance <= 0);
    attempt.natural = firm && sense.trust != Trust::guessed &&
                      (term->local || (own_rule && rule.binds == Binds::in_report) || quantity.is_limit ||
                       (!ledger.in_row(fact) && term->cost < near_cost) ||
                       (rule.converts() && term->quantity == &quantity && quantity.distinct));
    attempt.obliges = firm && attempt.convicts && obliges(fact, sense, *term, ledger);
    return attempt;
}

void add_attempts(const Fact& fact, const Sense& sense, const Rule& rule, Deriver& deriver, Attempts& attempts) {
    const Ledger& ledger = deriver.scope().ledger();
    // A declared value is only ever converted; a sum is never the member of one.
    if (!is_own_rule(rule, sense) && sense.quantity->exact == Exact::always && sense.quantity->parent != nullptr)
        return;
    for (const TermPtr& term : deriver.results(rule)) {
        if (fact.reading->operand && term->cost > operand_cost) break;
        if (is_admissible(fact, sense, *term, ledger)) attempts.push_back(attempt_of(fact, sense, term, ledger));
    }
}

// The limit of a regulation that the report does not cite is no reading, where a cited one lists it as a slip.
void drop_known_slips(const Fact& fact, const Ledger& ledger, Attempts& attempts) {
    const auto is_uncited = [](const Attempt& each) {
        return each.sense.quantity->is_limit && each.term->trust == Trust::guessed && each.fit == Status::ok;
    };
    const auto lists_it = [&](const Attempt& each) {
        return each.obliges && each.term->local && !each.term->rule->compares.empty() && each.fit == Status::wrong &&
               !slip_of_method(fact, *each.sense.unit, *each.term, ledger).empty();
    };
    if (std::ranges::any_of(attempts, is_uncited) && std::ranges::any_of(attempts, lists_it))
        std::erase_if(attempts, is_uncited);
}

// What is called the greater of two powers is not the lesser, although that has a formula of its own.
void drop_the_lesser(Attempts& attempts) {
    const auto greater = std::ranges::find_if(attempts, [](const Attempt& each) {
        return each.obliges && each.term->local && each.term->variant->formula.root.op == Op::max;
    });
    if (greater == attempts.end()) return;
    const double least = greater->term->inputs.front()->value.low;
    std::erase_if(attempts, [&](const Attempt& each) {
        return each.sense.quantity->is_tuned() && !is_own_rule(*each.term->rule, each.sense) &&
               each.term->value.high < least;
    });
}

}  // namespace

Status fit_of(const PrintedNumber& printed, const Unit& unit, const Estimate& value) {
    const Estimate recomputed = unit.from_base(value);
    if (!recomputed.is_finite()) return Status::wrong;
    if (recomputed.meets(printed.interval())) return Status::ok;
    const bool within_a_unit = recomputed.distance_to(printed.value) < printed.last_place * (1 - 1e-6);
    return within_a_unit ? Status::rounding : Status::wrong;
}

bool is_comparable(const Fact& fact, const Unit& unit, const Estimate& value) {
    constexpr double factor = 6;
    const double ratio = fact.number.value / unit.from_base(value.value);
    return (ratio > 1 / factor && ratio < factor) ||
           (unit.is_logarithmic() && std::abs(fact.number.value - unit.from_base(value.value)) < 10);
}

Attempts attempts_for(const Fact& fact, const Ledger& ledger,
                      const std::function<bool(const Rule&, const Sense&)>& wanted) {
    // A formula that the label does not ask for is tried only on what stands close by.
    Deriver far(ledger, fact.record, &fact);
    Deriver near(ledger, fact.record, &fact, ledger.in_row(fact) ? 0 : near_reach);
    Attempts attempts;
    for (const Sense& sense : fact.senses) {
        for (const Rule* rule : ledger.rules_for(*sense.quantity)) {
            if (wanted && !wanted(*rule, sense)) continue;
            const bool is_asked_for = is_own_rule(*rule, sense) && (rule->converts() || ledger.in_row(fact));
            const bool reaches =
                (is_asked_for || rule->gives->governs) && (sense.trust != Trust::guessed || !ledger.in_row(fact));
            add_attempts(fact, sense, *rule, reaches ? far : near, attempts);
        }
    }
    std::ranges::stable_sort(attempts, {}, &Attempt::cost);
    drop_known_slips(fact, ledger, attempts);
    drop_the_lesser(attempts);
    const bool is_stricter = !attempts.empty() && attempts.front().sense.quantity->may_be_stricter &&
                             ledger.in_row(fact) && fact.base() < attempts.front().term->value.low;
    // Attempts that land on the same number are one try.
    std::vector<double> tried;
    for (Attempt& attempt : attempts) {
        const double value = attempt.sense.unit->from_base(attempt.term->value.value);
        const auto is_near = [&](double other) { return std::abs(other - value) <= fact.number.last_place; };
        if (tried.size() < 60 && std::ranges::none_of(tried, is_near)) tried.push_back(value);
        attempt.chance = std::min(
            1.0, width_of(fact, attempt) *
                     static_cast<double>(
                         tried.size() < 60
                             ? tried.size()
                             : std::max<std::size_t>(60, static_cast<std::size_t>(&attempt - attempts.data()) / 2)));
        if (is_stricter) attempt.obliges = attempt.convicts = false;
        attempt.natural = attempt.natural && attempt.cost <= attempts.front().cost + natural_window;
    }
    return attempts;
}

}  // namespace rfaudit
