#include "engine/interpret/interpret.hpp"

#include <set>

#include "engine/interpret/beside.hpp"
#include "engine/interpret/column.hpp"
#include "engine/interpret/inputs.hpp"
#include "engine/interpret/operands.hpp"
#include "engine/interpret/outcome.hpp"
#include "engine/interpret/turns.hpp"
#include "engine/interpret/workings.hpp"

namespace rfaudit {
namespace {

// A number in a sentence may repeat a later result, and a header may name a later step than it seems to.
bool may_follow_later(const Figure& figure) {
    const auto is_later = [&](const Sense& sense) {
        return sense.quantity->order > figure.sense().quantity->order + 15;
    };
    if (figure.quantity() == nullptr || figure.quantity()->exact == Exact::always) return false;
    return figure.reading->series < 0 || (figure.quantity()->is_gain() && std::ranges::any_of(figure.senses, is_later));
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
        // Where most rows turn out to be results, so is a row that does not fit.
        const auto is_confirmed = [](const std::vector<Account>& row) {
            return row.front().outcome == RowOutcome::ok && row.front().candidate->role == Role::result;
        };
        const bool is_of_results = may_follow_later(*column.front()) &&
                                   3 * std::ranges::count_if(accounts, is_confirmed) > 2 * std::ssize(rows);
        for (std::size_t row = 0; row < rows.size(); ++row) {
            Figure& figure = *column[row];
            if (is_input && !(is_of_results && figure.users.empty()) && !overturns(accounts[row].front(), figure))
                continue;
            figure.candidates.clear();
            for (const Account& account : explain_ ? std::span(accounts[row]) : std::span<const Account>())
                figure.candidates.push_back(described(account, figures_.rules.weights));
            figure.missing = rows[row].missing;
            take(figure, outcome_of(rows[row], accounts[row]));
        }
    }

    void take(Figure& figure, const NumberOutcome& outcome) {
        if (outcome.role == Role::result || outcome.role == Role::restatement) {
            figure.cause = outcome.cause;
            return settle(figure, outcome.role, outcome.candidate, outcome.status.value_or(Status::ok));
        }
        const bool is_unexplained = outcome.role == Role::unexplained;
        figure.role = is_unexplained || figure.users.empty() ? outcome.role : Role::input;
        figure.status = outcome.status;
        figure.term = is_unexplained ? outcome.candidate.term : nullptr;
        if (outcome.is_doubted) doubted_.insert(&figure);
        if (!is_unexplained) figure.suspect = outcome.suspect;
        if (!is_unexplained || !outcome.candidate.sense.guessed || figure.term) prefer(figure, outcome.candidate.sense);
    }

    static void prefer(Figure& figure, const Sense& sense) {
        const auto chosen = std::ranges::find_if(figure.senses, [&](const Sense& each) {
            return each.quantity == sense.quantity && each.unit == sense.unit;
        });
        if (chosen != figure.senses.end()) std::rotate(figure.senses.begin(), chosen, chosen + 1);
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
