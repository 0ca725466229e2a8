#include "engine/check/departure.hpp"

namespace rfaudit {
namespace {

constexpr double as_plain = 0.2;         // a difference in cost that counts as none
constexpr std::size_t twin_reach = 300;  // numbers on each side

// A later number that follows from a wrong one beside it is not blamed again.
bool follows_from_a_slip(const Term& term) {
    if (term.source == Source::printed)
        return term.local && term.fact->status == Status::wrong && nearly_equal(term.value.value, term.fact->base());
    return term.local && term.trust != Trust::guessed && term.cost < 2 &&
           std::ranges::any_of(term.inputs, [](const TermPtr& input) { return follows_from_a_slip(*input); });
}

// A GSM row has time slots that the other rows of its column lack.
bool uses_more_of_the_row(const Term& term, const Term& usual) {
    const auto kinds_in = [](const Term& each) {
        std::set<const Quantity*> kinds;
        visit(
            each,
            [&](const Term& part) {
                if (part.source == Source::printed && !part.fact->term) kinds.insert(&part.quantity->root());
            },
            true);
        return kinds;
    };
    const auto kinds = kinds_in(term);
    const auto usual_kinds = kinds_in(usual);
    const bool keeps_kind = term.quantity == usual.quantity || (!term.quantity->distinct && !usual.quantity->distinct);
    return term.local && keeps_kind && kinds.size() > usual_kinds.size() && std::ranges::includes(kinds, usual_kinds);
}

bool contradicts_label(const Fact& fact, const Attempt& attempt) {
    return attempt.sense.trust == Trust::guessed && fact.sense().trust == Trust::named;
}

class Departure {
  public:
    Departure(const Fact& fact, const Attempt& attempt, const Attempt& expected, const Vote& vote, const Ledger& ledger)
        : fact_(fact),
          attempt_(attempt),
          expected_(expected),
          term_(*attempt.term),
          usual_(*expected.term),
          vote_(vote),
          ledger_(ledger),
          is_settled_(vote.is_established() && vote.fitting >= 2 && expected.formula == vote.formula),
          is_limit_(expected.sense.quantity->is_limit) {}

    // From the surest grounds to the weakest.
    [[nodiscard]] bool is_allowed() const {
        if (is_named_too() || is_result_under_limit()) return true;
        if (belies_its_first_form()) return false;
        if (follows_from_a_slip(term_) || (attempt_.natural && uses_more_of_the_row(term_, usual_))) return true;
        if (is_left_over()) return false;
        if (is_another_flat_threshold()) return true;
        if (is_out_of_range() || rounds_unlike_its_column() || rests_on_assumption()) return false;
        if (is_settled_ && is_limit_ && (term_.rule == usual_.rule || !term_.in_range)) return is_as_plain();
        if (is_as_plain() || is_loose_limit()) return true;
        return is_settled_ ? outweighs_its_column() : is_likely();
    }

  private:
    [[nodiscard]] bool is_as_plain() const { return attempt_.cost <= expected_.cost + as_plain; }

    // "EIRP/ERP" heads a column of both.
    [[nodiscard]] bool is_named_too() const {
        return attempt_.natural && attempt_.sense.quantity != expected_.sense.quantity &&
               attempt_.sense.quantity->distinct && attempt_.sense.trust == expected_.sense.trust;
    }

    // Under "threshold", the rows within 50 mm may hold the value that is compared with one.
    [[nodiscard]] bool is_result_under_limit() const {
        const bool is_sound = (term_.local || !usual_.local || attempt_.chance < confirming_chance) && term_.in_range &&
                              term_.trust != Trust::guessed;
        return is_limit_ && attempt_.sense.quantity->essential && is_sound && fact_.number.has_decimals() &&
               !is_comparable(fact_, *expected_.sense.unit, usual_.value);
    }

    // In "12.5 dBm = 17.8 mW", once the first is confirmed the second answers to it alone.
    [[nodiscard]] bool belies_its_first_form() const {
        if (fact_.position == 0) return false;
        const Fact& first = ledger_.facts[fact_.position - 1];
        const bool shares_key = fact_.reading->keyed && !ledger_.in_row(fact_) &&
                                first.reading->label == fact_.reading->label &&
                                first.reading->place.line != fact_.reading->place.line && !first.senses.empty() &&
                                first.sense().unit != expected_.sense.unit;
        return (fact_.reading->tied || shares_key) && first.status == Status::ok &&
               first.sense().quantity == expected_.sense.quantity &&
               fit_of(fact_.number, *expected_.sense.unit, first.as_input(first.sense())) == Status::wrong;
    }

    // The same figure stands where it may have been copied from; a summary that repeats it does not count.
    [[nodiscard]] bool has_twin() const {
        const auto& family = ledger_.family(*expected_.sense.quantity);
        const std::size_t here = fact_.position;
        const auto first = std::ranges::lower_bound(family, here - std::min(here, twin_reach), {}, &Fact::position);
        const auto last = std::ranges::upper_bound(family, here + twin_reach, {}, &Fact::position);
        return std::any_of(first, last, [&](const Fact* other) {
            const bool is_its_source = other->record == fact_.record || !principal_of(term_).local;
            return other != &fact_ && is_its_source && !other->reading->operand &&
                   other->reading->text == fact_.reading->text;
        });
    }

    // A report may work with a higher tune-up power that it declares elsewhere.
    [[nodiscard]] bool takes_declared_maximum() const {
        return is_governed(term_) && !is_governed(usual_) && term_.value.value > usual_.value.value &&
               principal_of(term_).fact != principal_of(usual_).fact;
    }

    // A figure that was copied from another block or cell fits that one's inputs, of course.
    [[nodiscard]] bool is_left_over() const {
        if (expected_.fit != Status::wrong || is_limit_ || !fact_.number.has_decimals()) return false;
        if (!is_settled_ && ((term_.local && is_as_plain()) || takes_declared_maximum())) return false;
        return has_own_inputs(fact_, expected_, ledger_) && has_twin();
    }

    // Any of the regulations' flat thresholds may be the one that a report means.
    [[nodiscard]] bool is_another_flat_threshold() const {
        return is_limit_ && !is_settled_ && term_.inputs.empty() &&
               attempt_.sense.quantity == expected_.sense.quantity && !term_.rule->compares.empty();
    }

    [[nodiscard]] bool is_out_of_range() const {
        return !term_.in_range && usual_.in_range && usual_.rule != term_.rule;
    }

    // A laboratory either applies a prescribed rounding to a column or does not.
    [[nodiscard]] bool rounds_unlike_its_column() const {
        const bool only_rounds = term_.rule == usual_.rule && term_.rule->prescribed && !term_.variant->says.empty();
        return is_settled_ && only_rounds && usual_.variant->says.empty() && 3 * vote_.fitting > 2 * vote_.applicable;
    }

    [[nodiscard]] bool rests_on_assumption() const {
        return term_.soft && (is_settled_ || (!is_limit_ && usual_.local));
    }

    // A limit whose frequency is from elsewhere may be for any that the report names.
    [[nodiscard]] bool is_loose_limit() const {
        return !is_settled_ && attempt_.sense.quantity->is_limit && term_.trust != Trust::guessed && !usual_.local;
    }

    // One row may differ from the rest by erring on the safe side.
    [[nodiscard]] bool outweighs_its_column() const {
        if (attempt_.sense.trust == Trust::guessed && expected_.sense.trust != Trust::guessed)
            return attempt_.chance < convicting_chance && attempt_.cost < expected_.cost + 2.5;
        const bool is_safer =
            is_limit_ || (term_.value.value > usual_.value.value && attempt_.cost < expected_.cost + 1.5);
        if (!is_safer) return term_.members > 1 && attempt_.chance < confirming_chance;
        const bool changes_kind = usual_.rule->converts() && term_.quantity->distinct && !usual_.quantity->distinct;
        return !changes_kind && is_likely();
    }

    [[nodiscard]] bool is_likely() const {
        // A limit is not the row's own power over again because it rounds to it.
        if (contradicts_label(fact_, attempt_) && usual_.local && attempt_.sense.quantity->is_tuned())
            return attempt_.chance < confirming_chance;
        if (!attempt_.natural) return attempt_.chance < overruling_chance;
        return attempt_.chance < 1 || attempt_.cost < expected_.cost + 1 || attempt_.sense.quantity->is_limit;
    }

    const Fact& fact_;
    const Attempt& attempt_;
    const Attempt& expected_;
    const Term& term_;
    const Term& usual_;
    const Vote& vote_;
    const Ledger& ledger_;
    bool is_settled_;  // other rows follow the expected formula
    bool is_limit_;
};

}  // namespace

bool is_believed(const Fact& fact, const Attempt& attempt, std::size_t rows) {
    // One row in several may fit some formula by luck.
    const bool is_asked_for = is_own_rule(*attempt.term->rule, attempt.sense) && attempt.sense.trust != Trust::guessed;
    if (rows > 2 && !is_asked_for)
        return attempt.chance < convicting_chance &&
               (!contradicts_label(fact, attempt) || fact.sense().quantity->is_limit);
    return attempt.natural || attempt.chance < (rows == 1 ? confirming_chance : convicting_chance * 5);
}

bool may_depart(const Fact& fact, const Attempt& attempt, const Attempt& expected, const Vote& vote,
                const Ledger& ledger) {
    return Departure(fact, attempt, expected, vote, ledger).is_allowed();
}

bool has_own_inputs(const Fact& fact, const Attempt& expected, const Ledger& ledger) {
    const Term& first = principal_of(*expected.term);
    if (!expected.obliges || !first.local || first.fact == nullptr || first.fact->position > fact.position)
        return false;
    const bool is_set_out = fact.reading->tied || (fact.reading->keyed && first.fact->reading->keyed);
    const auto is_their_result = [&](const Fact& other) {
        return other.term && other.status == Status::ok && other.sense().unit == expected.sense.unit &&
               other.term->value.meets(expected.term->value);
    };
    return is_set_out && std::ranges::none_of(ledger.facts_of(fact.record), is_their_result);
}

}  // namespace rfaudit
