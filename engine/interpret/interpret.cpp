#include "engine/interpret/interpret.hpp"

#include <set>

#include "engine/interpret/beside.hpp"
#include "engine/interpret/column.hpp"
#include "engine/interpret/digits.hpp"
#include "engine/interpret/inputs.hpp"
#include "engine/interpret/operands.hpp"
#include "engine/interpret/slips.hpp"
#include "engine/interpret/turns.hpp"
#include "engine/interpret/workings.hpp"

namespace rfaudit {
namespace {

constexpr double sure = 0.7;          // the share at which a number is called wrong
constexpr double questionable = 0.3;  // at which it is no longer taken for an input
constexpr double conceivable = 0.02;  // at which the device is worked both ways
constexpr double remote = 1e-4;       // at which it gets a second turn
constexpr double credible = 4;

// A number in a sentence may repeat a later result, and a header may name a later step than it seems to.
bool may_follow_later(const Figure& figure) {
    const auto is_later = [&](const Sense& sense) {
        return sense.quantity->order > figure.sense().quantity->order + 15;
    };
    if (figure.quantity() == nullptr || figure.quantity()->exact == Exact::always) return false;
    return figure.reading->series < 0 || (figure.quantity()->is_gain() && std::ranges::any_of(figure.senses, is_later));
}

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

WeighedCandidate described(const Account& account, const Weights& weights) {
    const Candidate& candidate = *account.candidate;
    WeighedCandidate described{.outcome = outcome_names.at(static_cast<std::size_t>(account.outcome)),
                               .digits = account.tally.digits,
                               .score = account.score,
                               .share = account.share};
    if (candidate.sense.quantity != nullptr) {
        described.quantity = candidate.sense.quantity->id;
        described.unit = candidate.sense.unit->id;
    }
    if (candidate.term) {
        described.rule = candidate.term->rule != nullptr ? candidate.term->rule->id : "";
        described.working = working_of(*candidate.term, *candidate.sense.unit).text;
    }
    for (std::size_t clue = 0; clue < clue_names.size(); ++clue) {
        if (std::abs(account.tally.amounts.at(clue)) > 1e-6)
            described.evidence.push_back(
                {std::string(clue_names.at(clue)), account.tally.amounts.at(clue), weights.at(clue)});
    }
    return described;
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

// It closes a formula or follows words of consequence, and is of a kind that nobody chooses.
bool is_said_to_be_worked(const Figure& figure) {
    if (!figure.reading->announced || !figure.reading->keyed || figure.quantity() == nullptr) return false;
    return figure.quantity()->exact != Exact::always ||
           (figure.quantity()->is_separation() && !figure.number.is_integer() &&
            figure.number.value > 100 * figure.number.last_place);
}

class Interpreter {
  public:
    Interpreter(Figures& figures, bool explain) : figures_(figures), surroundings_(figures), explain_(explain) {}

    void run() {
        const std::vector<FigureColumn> columns = columns_in_turn(figures_);
        for (const FigureColumn& column : columns) take_turn(column);
        // What a number follows from, and what follows from it, may have been settled only after it.
        in_hindsight_ = true;
        for (const FigureColumn& column : columns) explain_again(column);
        for (const FigureColumn& column : columns) question_input(column);
        for (const Figure& figure : figures_.all) {
            if (figure.status == Status::wrong) suspect_repeats_of(figure);
        }
    }

  private:
    // A wrong number may be given again, as an input.
    void suspect_repeats_of(const Figure& wrong) {
        constexpr std::size_t reach = 200;
        for (std::size_t at = wrong.position + 1; at < std::min(figures_.all.size(), wrong.position + reach); ++at) {
            Figure& other = figures_.all[at];
            const bool is_repeat = other.role == Role::input && other.reading->text == wrong.reading->text &&
                                   other.is(wrong.quantity()->root()) && other.sense().unit == wrong.sense().unit;
            if (is_repeat) other.suspect = wrong.term;
        }
    }

    // A distance that gives its row's result is the separation, however odd, and was not solved for.
    static void acquit_if_separation(Figure& figure) {
        if (figure.status != Status::wrong || !figure.quantity()->is_solved_for()) return;
        const Quantity& distance = figure.quantity()->root();
        const auto is_result = [&](const Figure* user) {
            return user->entry == figure.entry && user->status == Status::ok && user->quantity()->limit != nullptr &&
                   !user->quantity()->is_solved_for();
        };
        if (figure.reading->meanings.front().quantity != distance.id || std::ranges::none_of(figure.users, is_result))
            return;
        figure.senses.front().quantity = &distance;
        figure.role = Role::input;
        figure.status.reset();
        figure.term.reset();
    }

    // A sum on the cover seemed wrong, but a later page works out the very figure.
    [[nodiscard]] bool is_borne_out_later(const Figure& figure) const {
        if (figure.status != Status::wrong || figure.term->members < 2 || figure.equation != nullptr) return false;
        return std::ranges::any_of(results_.near(*figure.quantity(), figure.base()), [&](const Figure* other) {
            return other->entry > figure.entry && other->status == Status::ok &&
                   other->reading->text == figure.reading->text;
        });
    }

    void explain_again(const FigureColumn& column) {
        const auto is_unexplained = [](const Figure* figure) { return figure->role == Role::unexplained; };
        if (std::ranges::all_of(column, is_unexplained)) decide(column);
        if (std::ranges::any_of(column, [&](const Figure* figure) { return is_borne_out_later(*figure); }))
            decide(column);
    }

    void question_input(const FigureColumn& column) {
        const auto is_input = [](const Figure* figure) { return figure->role == Role::input; };
        const auto is_idle = [&](const Figure* figure) { return is_input(figure) && figure->users.empty(); };
        const auto is_suspect = [&](const Figure* figure) {
            return is_input(figure) && (doubted_.contains(figure) || is_before_confirmed_form(*figure, figures_));
        };
        const bool may_follow = std::ranges::all_of(column, is_idle) && may_follow_later(*column.front());
        if (may_follow || std::ranges::all_of(column, is_suspect)) decide(column, true);
        // What the text sets out as worked is no input, if nothing takes it for one.
        Figure& first = *column.front();
        for (Figure* figure : column) acquit_if_separation(*figure);
        if (is_idle(&first) && is_said_to_be_worked(first)) {
            first.role = Role::unexplained;
            first.status = Status::unverifiable;
        }
    }

    void take_turn(const FigureColumn& column) {
        Figure& result = *column.front();
        if (result.equation == nullptr) return decide(column);
        FigureColumn operands;
        for (Figure& figure : figures_.of(result.entry)) {
            if (figure.feeds == &result && figure.equation == nullptr) operands.push_back(&figure);
        }
        for (Figure* operand : operands) {
            // A small whole number could be anything, until the formula tells.
            operand->reading->count ? void(operand->role = Role::not_ours) : decide({operand});
        }
        decide(column);
        // The result's formula has told what its bare operands are.
        for (Figure* operand : operands) {
            if (!operand->users.empty() && !operand->is_worked()) decide({operand});
        }
        if (result.status == Status::ok) check_steps(result);
    }

    // A right result does not make its equation right: each step must give it.
    void check_steps(Figure& result) {
        for (const auto& [operand, meant, unit] : faulty_operands(result, figures_))
            settle(figures_.all[operand->position], Role::result, {Role::result, {meant->quantity, unit}, meant},
                   Status::wrong);
        if (TermPtr step = failing_step(result, figures_)) {
            result.term = std::move(step);
            result.status = Status::wrong;
        }
    }

    // An input is confirmed later only if nothing has used it, and is faulted later only by what came after it.
    static bool overturns(const Account& account, const Figure& input) {
        const Evidence& against = account.candidate->if_wrong;
        if (account.outcome == RowOutcome::ok) return input.users.empty() && may_follow_later(input);
        return account.outcome == RowOutcome::wrong &&
               (against.has(Clue::bypassed) || against.has(Clue::strands_input));
    }

    void decide(const FigureColumn& column, bool is_input = false) {
        std::vector<Candidates> rows;
        rows.reserve(column.size());
        for (Figure* figure : column) rows.push_back(candidates_for(*figure, surroundings_, results_, in_hindsight_));
        const auto accounts = score_column(rows, figures_, explain_);
        for (std::size_t row = 0; row < rows.size(); ++row) {
            Figure& figure = *column[row];
            if (is_input && !overturns(accounts[row].front(), figure)) continue;
            figure.candidates.clear();
            for (const Account& account : explain_ ? std::span(accounts[row]) : std::span<const Account>())
                figure.candidates.push_back(described(account, figures_.rules.weights));
            figure.missing = rows[row].missing;
            take(rows[row], accounts[row]);
        }
    }

    // Sure that it fits: ok. Sure that it does not: wrong. Probably not: unexplained, with what was expected.
    void take(const Candidates& row, const std::vector<Account>& accounts) {
        Figure& figure = *row.figure;
        const Account& best = accounts.front();
        const Candidate& winner = best.outcome == RowOutcome::ok ? plainest_of(*best.candidate, row) : *best.candidate;
        const auto slip = std::ranges::find(accounts, RowOutcome::wrong, &Account::outcome);
        const bool is_doubtful = slip != accounts.end() &&
                                 (is_toss_up(winner, *slip) || (slip->share > conceivable && is_lucky(winner, figure)));
        if (best.outcome == RowOutcome::ok && is_doubtful) return leave_unexplained(figure, accounts);
        if (best.outcome == RowOutcome::ok && winner.role != Role::input)
            return settle(figure, winner.role, winner, winner.fit.status);
        if (best.outcome == RowOutcome::wrong && best.share >= sure && is_credible(best, figure)) {
            figure.cause = best.cause;
            return settle(figure, winner.role, by_nearest_forms(winner, figure), Status::wrong);
        }
        const double chance_of_slip = slip != accounts.end() && !slip->candidate->sense.guessed ? slip->share : 0;
        // A limit is never taken on trust where the regulation gives a stricter one.
        const bool is_lenient =
            chance_of_slip > conceivable && figure.reading->keyed && slip->candidate->sense.quantity->is_limit &&
            winner.sense.quantity == slip->candidate->sense.quantity &&
            winner.sense.unit->to_base(figure.number.value) > 1.1 * slip->candidate->term->value.value;
        if (best.outcome == RowOutcome::wrong || best.outcome == RowOutcome::unexplained || is_lenient ||
            (chance_of_slip > questionable && is_set_out_as(*slip->candidate, figure)))
            return leave_unexplained(figure, accounts);
        figure.role = figure.users.empty() ? winner.role : Role::input;
        figure.status.reset();
        figure.term.reset();
        if (chance_of_slip > remote) doubted_.insert(&figure);
        // An EIRP beside a conducted power should follow from it, wherever the gain is given.
        const TermPtr expected = chance_of_slip > 0 ? slip->candidate->term : nullptr;
        const bool radiates =
            expected && figure.sense().quantity->distinct && expected->quantity == figure.sense().quantity;
        figure.suspect = radiates || (chance_of_slip > conceivable && expected->local) ? expected : nullptr;
        prefer(figure, winner.sense);
    }

    static void prefer(Figure& figure, const Sense& sense) {
        const auto chosen = std::ranges::find_if(figure.senses, [&](const Sense& each) {
            return each.quantity == sense.quantity && each.unit == sense.unit;
        });
        if (chosen != figure.senses.end()) std::rotate(figure.senses.begin(), chosen, chosen + 1);
    }

    static void leave_unexplained(Figure& figure, const std::vector<Account>& accounts) {
        constexpr double worth_showing = 0.003;
        const auto slip = std::ranges::find(accounts, RowOutcome::wrong, &Account::outcome);
        const bool has_expectation =
            slip != accounts.end() && slip->share > worth_showing && !slip->candidate->sense.guessed &&
            (slip == accounts.begin() || slip->candidate->sense.unit == accounts.front().candidate->sense.unit);
        const Candidate& candidate = has_expectation ? *slip->candidate : *accounts.front().candidate;
        figure.role = Role::unexplained;
        figure.term = candidate.term;
        figure.status = Status::unverifiable;
        if (!candidate.sense.guessed || candidate.term) prefer(figure, candidate.sense);
    }

    void settle(Figure& figure, Role role, const Candidate& candidate, Status status) {
        // The rows of a column are decided together, so two may each have chosen a path through the other.
        const auto closes_circle = [&](const Term& part) {
            return part.figure != nullptr && part.figure->depends_on(figure);
        };
        if (!figure.users.empty() && find_part(*candidate.term, closes_circle) != nullptr) {
            figure.role = status == Status::wrong ? Role::unexplained : Role::input;
            if (status == Status::wrong) figure.status = Status::unverifiable;
            return;
        }
        Sense sense = candidate.sense;
        sense.doubt = 0;
        if (candidate.term->quantity->is_a(*sense.quantity)) sense.quantity = candidate.term->quantity;
        figure.senses = {sense};
        figure.role = role == Role::restatement && !candidate.term->is_leaf() ? Role::result : role;
        figure.term = candidate.term;
        figure.status = status;
        if (role == Role::result) results_.add(figure);
        visit(*figure.term, [&](const Term& part) {
            if (part.figure != nullptr) use(figures_.all[part.figure->position], part, figure);
        });
    }

    // Arithmetic has shown what an input is.
    void use(Figure& input, const Term& as, const Figure& user) const {
        input.users.push_back(&user);
        const bool was_aside = input.role == Role::quotation || input.role == Role::not_ours;
        if (was_aside) input.role = Role::input;
        // A result that another follows from is part of the calculation, whether or not it follows itself.
        if (was_aside && as.quantity->essential && figures_.in_row(input) && input.entry == user.entry) {
            input.role = Role::unexplained;
            input.status = Status::unverifiable;
        }
        const auto sense = std::ranges::find_if(
            input.senses, [&](const Sense& each) { return each.quantity == as.quantity && each.unit == as.unit; });
        if (sense == input.senses.end() || input.is_worked()) return;
        if (input.role == Role::unexplained && sense->guessed && !sense->quantity->is_result()) {
            input.role = Role::input;
            input.status.reset();
        }
        Sense used = *sense;
        used.evidence.add_if(used.guessed, Clue::implied);
        used.score = used.evidence.score(figures_.rules.weights);
        used.doubt = 0;
        used.guessed = false;
        input.senses = {used};
    }

    Figures& figures_;
    Surroundings surroundings_;
    Results results_;
    std::set<const Figure*> doubted_;
    bool explain_;
    bool in_hindsight_ = false;
};

}  // namespace

void interpret(Figures& figures, bool explain) {
    Interpreter(figures, explain).run();
}

}  // namespace rfaudit
