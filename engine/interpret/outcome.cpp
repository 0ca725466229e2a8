#include "engine/interpret/outcome.hpp"

#include "engine/interpret/digits.hpp"
#include "engine/interpret/workings.hpp"

namespace rfaudit {
namespace {

constexpr double sure = 0.7;          // the share at which a number is called wrong
constexpr double questionable = 0.3;  // at which it is no longer taken for an input
constexpr double conceivable = 0.02;  // at which the device is worked both ways
constexpr double remote = 1e-4;       // at which it gets a second turn
constexpr double credible = 4;

// Of the candidates that give the number, a rule says more than an equation that holds or an input given twice.
const Candidate& plainest_of(const Candidate& winner, const Candidates& row) {
    constexpr double leeway = 8;
    // A passage that goes on to compare its result does not work it out a second time.
    const auto repeats_it = [&](const Candidate& each) {
        if (each.role != Role::restatement || !each.term->local || each.sense.quantity != winner.sense.quantity)
            return false;
        const Figure& source = *each.term->figure;
        return source.status == Status::ok && &source < row.figure && source.reading->text == row.figure->reading->text;
    };
    const auto repeat = std::ranges::find_if(row.all, repeats_it);
    const bool is_mentioned = !row.figure->reading->keyed && winner.sense.quantity->is_result();
    if (is_mentioned && repeat != row.all.end()) return *repeat;
    const auto says_more = [&](const Candidate& each) {
        if (!each.fits() || each.role != Role::result || each.fit.status > winner.fit.status) return false;
        if (winner.role == Role::input) return each.prior > std::max(winner.prior, winner.sense.score);
        return winner.term->source == Source::equation && each.evidence.has(Clue::as_written) &&
               each.prior > winner.prior - leeway;
    };
    const auto found = std::ranges::find_if(row.all, says_more);
    return found != row.all.end() ? *found : winner;
}

// A wrong number cannot tell which form of an input it took. A reviewer checks it from the one printed last.
Candidate by_nearest_forms(Candidate candidate, const Figure& figure) {
    TermPtr term = substituted(candidate.term, [&](const TermPtr& part) -> TermPtr {
        if (part == candidate.term || !part->is_leaf() || part->figure == nullptr) return nullptr;
        for (const Figure* form : part->figure->users) {
            const bool is_between = part->figure->position < form->position && form->position < figure.position;
            if (is_between && form->entry == figure.entry && form->status == Status::ok && form->term->is_leaf() &&
                part->unit->is_logarithmic() && !form->sense().unit->is_logarithmic())
                return std::make_shared<const Term>(leaf_of(*form, form->sense()));
        }
        return nullptr;
    });
    if (status_of(figure.number, candidate.sense, term->value) == Status::wrong) candidate.term = std::move(term);
    return candidate;
}

// Where no label names a number and every account of it is poor, the least poor is no ground to accuse.
bool is_credible(const Account& account, const Figure& figure) {
    if (account.is_contested) return false;
    if (figure.reading->operand) return true;
    const Term& term = *account.candidate->term;
    const bool is_named =
        account.candidate->sense.evidence.has(Clue::named) || (figure.reading->highest && sums_up(term));
    if (!is_named && figure.equation == nullptr && term.evidence.has(Clue::out_of_range)) return false;
    const bool is_printed_whole = term.source == Source::equation && !term.evidence.has(Clue::repaired);
    if (!is_named) return is_printed_whole || account.score >= credible;
    const bool is_from_afar = term.rule != nullptr && !term.rule->aggregates && !principal_of(term).local;
    return !is_from_afar || account.score >= credible / 2;
}

// It fits one formula, and about as likely is a known slip from another.
bool is_toss_up(const Candidate& fit, const Account& slip) {
    constexpr double plainer = 2;
    if (slip.cause.empty() || slip.candidate->sense.quantity != fit.sense.quantity) return false;
    return slip.share > questionable && slip.candidate->prior > fit.prior + plainer;
}

// One digit fits too much to bear out unprinted steps, where a plainer working misses.
bool is_lucky(const Candidate& fit, const Figure& figure) {
    if (fit.role != Role::result || !fit.sense.quantity->essential || fit.term->inputs.empty()) return false;
    if (fit.term->inputs.front()->is_leaf()) return false;
    return fit.evidence.has(Clue::far_fetched) && std::abs(figure.number.value) < 10 * figure.number.last_place;
}

// A number that a sentence only mentions is not questioned.
bool is_set_out_as(const Candidate& result, const Figure& figure) {
    return figure.reading->keyed || result.sense.evidence.has(Clue::named);
}

// A limit is never taken on trust where the regulation gives a stricter one.
bool is_lenient(const Candidate& given, const Candidate& expected, const Figure& figure) {
    constexpr double clearly = 1.1;
    if (!figure.reading->keyed || !expected.sense.quantity->is_limit || given.sense.quantity != expected.sense.quantity)
        return false;
    return given.sense.unit->to_base(figure.number.value) > clearly * expected.term->value.value;
}

NumberOutcome unexplained(const Account& best, const Account* slip) {
    constexpr double worth_showing = 0.003;
    const bool has_expectation = slip != nullptr && slip->share > worth_showing && !slip->candidate->sense.guessed &&
                                 slip->candidate->sense.unit == best.candidate->sense.unit;
    return {Role::unexplained, *(has_expectation ? *slip : best).candidate, Status::unverifiable};
}

// An input, a quotation or no figure of ours, unless a slip is likely enough.
NumberOutcome given(const Candidate& winner, const Account& best, const Account* slip, const Figure& figure) {
    if (slip == nullptr || slip->candidate->sense.guessed || slip->share == 0) return {winner.role, winner};
    const Candidate& expected = *slip->candidate;
    if (slip->share > conceivable && is_lenient(winner, expected, figure)) return unexplained(best, slip);
    if (slip->share > questionable && is_set_out_as(expected, figure)) return unexplained(best, slip);
    // An EIRP beside a conducted power should follow from it, wherever the gain is given.
    const bool radiates = figure.sense().quantity->distinct && expected.term->quantity == figure.sense().quantity;
    const bool is_suspect = radiates || (slip->share > conceivable && expected.term->local);
    return {.role = winner.role,
            .candidate = winner,
            .suspect = is_suspect ? expected.term : nullptr,
            .is_doubted = slip->share > remote};
}

}  // namespace

NumberOutcome outcome_of(const Candidates& row, const std::vector<Account>& accounts) {
    const Figure& figure = *row.figure;
    const Account& best = accounts.front();
    const auto wrong = std::ranges::find(accounts, RowOutcome::wrong, &Account::outcome);
    const Account* slip = wrong != accounts.end() ? &*wrong : nullptr;
    if (slip == &best && best.share >= sure && is_credible(best, figure))
        return {best.candidate->role, by_nearest_forms(*best.candidate, figure), Status::wrong, best.cause};
    if (slip == &best || best.outcome == RowOutcome::unexplained) return unexplained(best, slip);
    if (best.outcome != RowOutcome::ok) return given(*best.candidate, best, slip, figure);
    const Candidate& fit = plainest_of(*best.candidate, row);
    if (slip != nullptr && (is_toss_up(fit, *slip) || (slip->share > conceivable && is_lucky(fit, figure))))
        return unexplained(best, slip);
    return fit.role == Role::input ? given(fit, best, slip, figure) : NumberOutcome{fit.role, fit, fit.fit.status};
}

}  // namespace rfaudit
