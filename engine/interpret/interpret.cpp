#include "engine/interpret/interpret.hpp"

#include "engine/interpret/beside.hpp"
#include "engine/interpret/column.hpp"
#include "engine/interpret/equations.hpp"
#include "engine/interpret/inputs.hpp"
#include "engine/interpret/slips.hpp"
#include "engine/interpret/workings.hpp"

namespace rfaudit {
namespace {

constexpr double sure = 0.7;          // the share at which a number is called wrong
constexpr double questionable = 0.3;  // at which it is no longer taken for an input
constexpr double conceivable = 0.02;  // at which the device is worked both ways
constexpr double credible = 4;
constexpr double plain = -4;            // the score of a term with nothing against it
constexpr std::size_t most_rows = 200;  // scored together, which bounds the memory

using Column = std::vector<Figure*>;

std::vector<Column> columns_of(Figures& figures) {
    std::vector<Column> columns;
    std::map<std::pair<int, int>, std::size_t> open;
    for (Figure& figure : figures.all) {
        // An operand is decided with its equation.
        if (figure.feeds != nullptr && figure.equation == nullptr) continue;
        if (figure.reading->series < 0 || !figures.in_row(figure) || figures.entries[figure.entry].is_total) {
            columns.push_back({&figure});
            continue;
        }
        const auto [at, is_new] = open.try_emplace({figures.table_of(figure), figure.reading->series}, 0);
        if (is_new || columns[at->second].size() == most_rows) {
            at->second = columns.size();
            columns.emplace_back();
        }
        columns[at->second].push_back(&figure);
    }
    return columns;
}

// The columns of a SAR table follow one another as they stand.
bool has_measurement(const Figure& figure, const Figures& figures) {
    return has_keyed_power(figure, figures) && figure.quantity()->limit != nullptr;
}

// Inputs before what follows from them, a calculation before its summary, and unnamed columns last.
auto turn_of(const Column& column, const Figures& figures) {
    const auto named = std::ranges::find_if(column, [](const Figure* figure) { return figure->quantity() != nullptr; });
    if (named == column.end()) return std::tuple(Deriver::any_step, 0, column.front()->position);
    const Figure& figure = **named;
    const Quantity& quantity = *figure.quantity();
    const auto is_its_input = [&](const Figure& other) {
        const Quantity* kind = other.quantity();
        return kind != nullptr && kind->order < quantity.order && !kind->is_limit && !kind->from_bands;
    };
    const bool is_summary = quantity.limit != nullptr && figure.equation == nullptr &&
                            std::ranges::none_of(figures.of(figure.entry), is_its_input);
    const int order = quantity.is_tuned() || quantity.is_gain() ||
                              (quantity.root().by_case && figures.in_row(figure) && has_measurement(figure, figures))
                          ? quantity.root().order
                          : quantity.order;
    const int lateness = !is_summary ? 0 : figure.reading->highest ? 2 : 1;
    // A plain "SAR" with no inputs beside it may repeat a reported one, which is a step later.
    const int step = is_summary && !quantity.is_result() && quantity.by_case ? 1 : 0;
    return std::tuple(order + step, quantity.is_result() || step > 0 ? lateness : 0, column.front()->position);
}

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
    constexpr double leeway = 6;
    const auto says_more = [&](const Candidate& each) {
        if (!each.fits() || each.role != Role::result || each.fit.status > winner.fit.status) return false;
        if (winner.role == Role::input) return each.prior > winner.prior;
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
    const Candidate& candidate = *account.candidate;
    const bool is_named =
        candidate.sense.evidence.has(Clue::named) || (figure.reading->highest && sums_up(*candidate.term));
    return account.score >= credible || figure.reading->operand || is_named;
}

// A number that a sentence only mentions is not questioned.
bool is_set_out_as(const Candidate& result, const Figure& figure) {
    return figure.reading->keyed || figure.reading->announced || result.evidence.has(Clue::next_key) ||
           result.sense.evidence.has(Clue::named);
}

class Interpreter {
  public:
    Interpreter(Figures& figures, bool explain) : figures_(figures), surroundings_(figures), explain_(explain) {}

    void run() {
        std::vector<Column> columns = columns_of(figures_);
        std::vector<std::pair<std::tuple<int, int, std::size_t>, const Column*>> turns;
        for (const Column& column : columns) turns.emplace_back(turn_of(column, figures_), &column);
        std::sort(turns.begin(), turns.end());
        for (const auto& turn : turns) take_turn(*turn.second);
        // What a number follows from may have been settled only after it.
        for (const auto& turn : turns) {
            const auto is_unexplained = [](const Figure* figure) { return figure->role == Role::unexplained; };
            const auto is_idle = [](const Figure* figure) {
                return figure->role == Role::input && figure->users.empty();
            };
            const Figure& first = *turn.second->front();
            if (std::ranges::all_of(*turn.second, is_unexplained)) decide(*turn.second);
            if (std::ranges::all_of(*turn.second, is_idle) && may_follow_later(first)) decide(*turn.second, true);
        }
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

    void take_turn(const Column& column) {
        Figure& result = *column.front();
        if (result.equation == nullptr) return decide(column);
        Column operands;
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
        if (result.status == Status::ok && result.term->rule != nullptr) blame_operand(result, operands);
    }

    // The result is right by the report's own inputs, and its equation would be with one of them in an operand's place.
    void blame_operand(const Figure& result, const Column& operands) {
        const WrittenEquation equation(result, figures_);
        const auto holds = [&](const TermPtr& term) {
            return status_of(result.number, result.sense(), term->value) != Status::wrong;
        };
        const auto is_wrong = [](const Figure* operand) { return operand->status == Status::wrong; };
        if (std::ranges::any_of(equation.terms(result.sense()), holds) || std::ranges::any_of(operands, is_wrong))
            return;
        std::function<bool(const TermPtr&)> blames = [&](const TermPtr& input) {
            for (Figure* operand : operands) {
                for (const Unit* unit : input->quantity->units) {
                    const double instead = unit->from_base(input->value.value);
                    const bool is_other = std::abs(instead - operand->number.value) > operand->number.last_place;
                    if (!operand->users.empty() || !is_other || !equation.holds_with(*operand, instead)) continue;
                    settle(*operand, Role::result, {Role::result, {input->quantity, unit}, input}, Status::wrong);
                    return true;
                }
            }
            return std::ranges::any_of(input->inputs, blames);
        };
        std::ignore = std::ranges::any_of(result.term->inputs, blames);
    }

    // An input that nothing has used can be confirmed later, but not faulted.
    void decide(const Column& column, bool only_confirms = false) {
        std::vector<Candidates> rows;
        rows.reserve(column.size());
        for (Figure* figure : column) rows.push_back(candidates_for(*figure, surroundings_, results_));
        const auto accounts = score_column(rows, figures_, explain_);
        for (std::size_t row = 0; row < rows.size(); ++row) {
            Figure& figure = *column[row];
            if (only_confirms && accounts[row].front().outcome != RowOutcome::ok) continue;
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
        if (best.outcome == RowOutcome::ok && winner.role != Role::input)
            return settle(figure, winner.role, winner, winner.fit.status);
        if (best.outcome == RowOutcome::wrong && best.share >= sure && is_credible(best, figure)) {
            figure.cause = best.cause;
            return settle(figure, winner.role, by_nearest_forms(winner, figure), Status::wrong);
        }
        const auto slip = std::ranges::find(accounts, RowOutcome::wrong, &Account::outcome);
        const double chance_of_slip = slip != accounts.end() && !slip->candidate->sense.guessed ? slip->share : 0;
        // A limit is never taken on trust where the regulation gives a stricter one.
        const bool is_lenient =
            chance_of_slip > conceivable && figure.reading->keyed && slip->candidate->sense.quantity->is_limit &&
            winner.sense.quantity == slip->candidate->sense.quantity && !slip->candidate->term->is_leaf() &&
            winner.sense.unit->to_base(figure.number.value) > 1.1 * slip->candidate->term->value.value;
        if (best.outcome == RowOutcome::wrong || best.outcome == RowOutcome::unexplained || is_lenient ||
            (chance_of_slip > questionable && is_set_out_as(*slip->candidate, figure)))
            return leave_unexplained(figure, accounts);
        figure.role = figure.users.empty() ? winner.role : Role::input;
        figure.status.reset();
        figure.term.reset();
        // An EIRP beside a conducted power should follow from it, wherever the gain is given.
        const TermPtr expected = chance_of_slip > 0 ? slip->candidate->term : nullptr;
        const bool radiates = expected && figure.sense().quantity->distinct &&
                              expected->quantity == figure.sense().quantity && principal_of(*expected).local &&
                              expected->score > plain;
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
        if (!candidate.sense.guessed) prefer(figure, candidate.sense);
    }

    void settle(Figure& figure, Role role, const Candidate& candidate, Status status) {
        // The rows of a column are decided together, so two may each have chosen a path through the other.
        const auto closes_circle = [&](const Term& part) {
            return part.figure != nullptr && part.figure->depends_on(figure);
        };
        if (!figure.users.empty() && find_part(*candidate.term, closes_circle) != nullptr)
            return void(figure.role = Role::input);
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
        if (input.role == Role::quotation || input.role == Role::not_ours) input.role = Role::input;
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
    bool explain_;
};

}  // namespace

void interpret(Figures& figures, bool explain) {
    Interpreter(figures, explain).run();
}

}  // namespace rfaudit
