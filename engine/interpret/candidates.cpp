#include "engine/interpret/candidates.hpp"

#include "engine/interpret/beside.hpp"
#include "engine/interpret/chance.hpp"
#include "engine/interpret/hindsight.hpp"
#include "engine/interpret/workings.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t most_of_a_kind = 3;
constexpr std::size_t most_candidates = 40;
constexpr std::size_t most_misfits = 8;  // of one rule
constexpr double most_for_a_guess = 4.5;
constexpr double most_for_arithmetic = 8;  // a sense further behind than this cannot be saved by any fit

class Proposer {
  public:
    Proposer(Figure& figure, Surroundings& surroundings, const Results& results)
        : figure_(figure),
          figures_(surroundings.figures()),
          results_(results),
          row_(figures_.of(figure.entry)),
          deriver_(surroundings, figure.entry, &figure),
          setting_{figure, figures_},
          found_{&figure} {
        found_.all.reserve(2 * most_candidates);
        if (figure.equation != nullptr) setting_.equation.emplace(figure, figures_);
        is_copied_ = is_copied_operand();
    }

    Candidates propose() {
        const bool is_corrected = figure_.reading->corrected;
        const bool is_used = is_corrected ? !figure_.senses.empty() : !figure_.users.empty();
        if (!is_used) add_aside(Role::not_ours, figure_.as_not_ours);
        if (!is_used && !figure_.senses.empty()) add_aside(Role::quotation, figure_.as_quotation);
        if (figure_.quantity() == nullptr && !figure_.reading->operand && !is_corrected) add_unnamed();
        for (const Sense& sense : figure_.senses) {
            const bool is_blind_guess = sense.guessed && !sense.evidence.has(Clue::outranked);
            const double most_doubt = is_blind_guess
                                          ? most_for_a_guess
                                          : most_for_arithmetic + static_cast<double>(figure_.reading->text.size());
            if (sense.doubt < most_doubt && !is_outrun(sense) && !is_untested(sense)) add_worked(sense);
            add_given(sense);
        }
        weigh_summary();
        weigh_bare_equation();
        weigh_rivals();
        prune();
        return std::move(found_);
    }

  private:
    // A constant of the regulation, in a sentence that does not call it a limit.
    [[nodiscard]] bool is_recited(const Sense& sense) const {
        const Reading& reading = *figure_.reading;
        if (!sense.guessed || reading.keyed || reading.bound || reading.operand || setting_.equation) return false;
        return sense.quantity->is_quoted(setting_.base(sense));
    }

    // A likelier sense fits, and no working of this one could make up the difference.
    [[nodiscard]] bool is_outrun(const Sense& sense) const {
        constexpr double out_of_reach = 13;
        const auto outruns = [&](const Candidate& each) {
            // An equation may hold whatever its result is, so there it takes the rule that it spells out.
            const bool tells = !setting_.equation || each.evidence.has(Clue::as_written);
            return tells && each.fits() && each.fit.status == Status::ok && each.prior > sense.score + out_of_reach;
        };
        return sense.doubt > 0 && std::ranges::any_of(found_.all, outruns);
    }

    // A nought is what a table prints for a position at which there is nothing to add up.
    [[nodiscard]] bool is_untested(const Sense& sense) const {
        const auto is_member = [&](const Figure& each) {
            return each.number.value > 0 && each.quantity() != nullptr && each.quantity()->root().by_case &&
                   each.quantity() != sense.quantity;
        };
        return sense.quantity->by_case && figure_.number.value == 0 && std::ranges::count_if(row_, is_member) < 2;
    }

    void add(std::optional<Candidate> proposed) {
        if (proposed) add(std::move(*proposed));
    }

    void add(Candidate&& proposed) {
        Candidate& candidate = found_.all.emplace_back(std::move(proposed));
        const Sense& sense = candidate.sense;
        if (candidate.term) weigh_as_worked(setting_, candidate);
        if (candidate.term) weigh_chance(setting_, candidate);
        if (is_copied_) candidate.if_wrong.add(Clue::spoken_for);
        candidate.prior = sense.score + candidate.evidence.score(figures_.rules.weights);
        candidate.kind = static_cast<std::uint64_t>(candidate.role);
        if (sense.quantity != nullptr)
            candidate.kind = mix(mix(candidate.kind, sense.quantity->index), std::hash<std::string>()(sense.unit->id));
        if (!candidate.term) return;
        candidate.prior += candidate.term->score;
        candidate.kind = mix(candidate.kind, candidate.term->formula);
        candidate.fit = fit_of(figure_.number, sense, candidate.term->value);
    }

    // Whatever a legible equation is about, a result that it does not give is not passed over.
    void add_aside(Role role, Evidence evidence) {
        add(Candidate{.role = role, .evidence = evidence.add_if(setting_.narrowly_fails(), Clue::against_written)});
    }

    void add_unnamed() {
        const auto is_ours = [](const Figure& other) { return other.is_worked() || !other.users.empty(); };
        const bool in_calculation =
            figures_.in_row(figure_) && (has_keyed_power(figure_, figures_) || std::ranges::any_of(row_, is_ours));
        // Beside the row's own result, a level below zero is no second one.
        const auto is_result = [](const Figure& other) { return other.is_worked() && other.quantity()->essential; };
        const bool is_aside = figure_.number.value < 0 && std::ranges::any_of(row_, is_result);
        const bool is_fine = figure_.number.last_place < 0.05 && !is_aside;
        add(Candidate{
            .role = Role::unexplained,
            .evidence =
                Evidence().add(Clue::unexplained).add(Clue::unnamed_result, in_calculation && is_fine ? 1 : 0)});
    }

    void add_given(const Sense& sense) {
        // "The safe distance is 25 cm" may only say which one the report asks for.
        const bool is_asked_for =
            sense.quantity->is_solved_for() && !figures_.in_row(figure_) && is_round(figure_, sense);
        const bool is_result =
            (sense.quantity->is_result() && !figure_.reading->operand && !is_untested(sense) && !is_asked_for) ||
            figure_.equation != nullptr;
        add(Candidate{.role = Role::input,
                      .sense = sense,
                      .evidence = Evidence()
                                      .add_if(is_result, Clue::result_as_input)
                                      .add_if(sense.quantity->is_limit && figure_.reading->keyed, Clue::limit_as_input)
                                      .add_if(is_unround(figure_, sense), Clue::unround_input)
                                      .add_if(sense.guessed, Clue::guess_as_input)});
        if (is_result)
            add(Candidate{.role = Role::unexplained, .sense = sense, .evidence = Evidence().add(Clue::unexplained)});
    }

    void add_worked(const Sense& sense) {
        const Quantity& quantity = *sense.quantity;
        const bool is_first = &sense == &figure_.sense();
        if (sense.guessed && quantity.is_limit && figure_.reading->range_end) return;
        // Any small value rounds to a bare nought.
        if (figure_.reading->text == "0" && !sense.unit->is_logarithmic() && !figures_.in_row(figure_)) return;
        // An equation that holds says nothing about what its result is.
        if (setting_.equation && (!sense.guessed || quantity.words.empty())) {
            for (const TermPtr& term : setting_.equation->terms(sense))
                add(Candidate{Role::result, sense, term, Evidence().add(Clue::worked)});
        }
        if (!is_recited(sense)) add_other_forms(sense);
        if (is_copied_) return;
        for (const Rule* rule : figures_.rules_for(quantity)) {
            if (rule->converts() || !is_worth_trying(*rule, sense) || (!rule->inputs.empty() && is_recited(sense)))
                continue;
            std::size_t misfits = 0;
            for (const TermPtr& term : deriver_.results(*rule, sense.doubt)) {
                const bool fits = status_of(figure_.number, sense, term->value) != Status::wrong;
                if (fits || ++misfits <= most_misfits || setting_.equation) add(as_result(setting_, sense, term));
            }
            const bool is_its_rule = is_first && rule->gives == &quantity && !rule->aggregates;
            if (is_its_rule && found_.missing == nullptr && quantity.is_result())
                found_.missing = deriver_.missing_for(*rule);
        }
    }

    // An operand with the very digits of a result from before its equation need not be worked out again.
    [[nodiscard]] bool is_copied_operand() const {
        constexpr double telling = 20;  // units of the last place
        constexpr std::size_t reach = 200;
        if (!figure_.reading->operand || setting_.equation) return false;
        const auto is_source = [&](const Figure& each) {
            return each.status == Status::ok && each.reading->text == figure_.reading->text &&
                   each.quantity()->is_result();
        };
        const auto before = std::span(figures_.all).first(figure_.position).last(std::min(reach, figure_.position));
        return figure_.number.value > telling * figure_.number.last_place && std::ranges::any_of(before, is_source);
    }

    // A rule for another kind than the label names starts so far behind that only many digits could save it.
    [[nodiscard]] bool is_worth_trying(const Rule& rule, const Sense& sense) const {
        const Quantity& named = *sense.quantity;
        // A customary conversion into feet says nothing about a figure in metres.
        const bool is_customary = rule.inputs.size() == 1 && sense.unit->dimension == "length" &&
                                  named.is_a(rule.inputs.front()->root()) && !rule.aggregates;
        if (is_customary && rule.pieces.front().unit != sense.unit) return false;
        // Fields side by side are mostly those of several places, and add up only under a header that says so.
        if (rule.aggregates && rule.gives->is_field && !rule.gives->is_solved_for()) return named.is_a(*rule.gives);
        const auto is_its_start = [&](const Figure& other) { return other.is(*rule.inputs.front()); };
        if (works_back(rule) && std::ranges::none_of(row_, is_its_start)) return false;
        const bool is_its_kind =
            named.is_a(*rule.gives) || (rule.gives->is_a(named) && rule.gives->limit == named.limit);
        const bool adjusts = named.distinct && !rule.gives->distinct && rule.step > 0;
        // The terms of a sum are brought from elsewhere, but an estimate may be made for it.
        const bool is_estimate =
            rule.gives == &named && named.derived && !rule.inputs.empty() && !rule.inputs.front()->is_a(named.root());
        if (!rule.aggregates && (sense.guessed || (named.root().by_case && !is_estimate)) &&
            is_among_sums(figure_, figures_))
            return false;
        // The bottom of a tolerance is never printed as another kind of power.
        if (rule.gives->stand_in_cost >= 2 && named.parent != nullptr) return is_its_kind;
        // What a laboratory calls measured is no estimate, whatever its digits.
        if (named.root().by_case && named.parent != nullptr && !named.derived) return is_its_kind;
        const bool may_be_solved = rule.gives->is_solved_for() && figure_.reading->text.size() > 1 &&
                                   (!is_round(figure_, sense) || follows_limit());
        return is_its_kind || adjusts || setting_.equation || may_be_solved ||
               (figure_.number.has_decimals() && (!named.is_tuned() || figure_.reading->text.size() > 4));
    }

    [[nodiscard]] bool follows_limit() const {
        const Quantity* before = &figure_ != row_.data() ? (&figure_)[-1].quantity() : nullptr;
        return setting_.in_row() && before != nullptr && before->is_limit;
    }

    // The same value in another unit, or again.
    void add_other_forms(const Sense& sense) {
        const InputFinder& inputs = deriver_.inputs();
        const bool has_forms = figures_.conversion_of(*sense.quantity) != nullptr || sense.quantity->limit != nullptr ||
                               sense.quantity->is_limit || sense.quantity->is_result();
        if ((!has_forms || (sense.quantity->from_bands && !figure_.reading->tied)) && !figure_.reading->operand) return;
        Terms terms = inputs.printed(*sense.quantity);
        const double rivals = static_cast<double>(results_.count(*sense.quantity));
        for (const Figure* other : results_.near(*sense.quantity, sense.unit->to_base(figure_.number.value))) {
            const TermPtr offer =
                other->entry != figure_.entry ? inputs.offer(*other, sense.quantity->root()) : nullptr;
            if (!offer) continue;
            Term term = *offer;
            // The terms of a sum are of any radio.
            const bool is_term = figure_.reading->operand && sense.quantity->is_result();
            term.evidence =
                inputs.surroundings().evidence_for(*other, figure_.entry, is_term ? Subject{} : inputs.subject());
            term.evidence.add(Clue::rivals, std::log(rivals) / 2);
            TermPtr found = weighed(std::move(term), figures_.rules.weights);
            if (status_of(figure_.number, sense, found->value) == Status::ok) terms.push_back(std::move(found));
        }
        for (const TermPtr& term : terms) {
            if (term->figure->role != Role::open || term->unit->is_logarithmic() || figure_.reading->operand)
                add(as_form(setting_, sense, term, deriver_));
        }
    }

    // A summary that calls a figure the highest, where a table has a higher one.
    void weigh_summary() {
        if (!is_sole_summary(figure_, figures_)) return;
        const auto is_summary = [](const Candidate& each) { return each.term && sums_up(*each.term); };
        const auto bears_it_out = [&](const Candidate& each) {
            return is_summary(each) && (each.fits() || each.term->value.value < figure_.base());
        };
        if (std::ranges::none_of(found_.all, is_summary) || std::ranges::any_of(found_.all, bears_it_out)) return;
        for (Candidate& each : found_.all) {
            if (!each.term || each.term->local || is_summary(each)) continue;
            const bool is_worst =
                each.fits() && each.term->is_leaf() && is_nearest_its_limit(*each.term->figure, figures_);
            if (!is_worst) add_late(each, Clue::not_highest, 1);
        }
    }

    // Arithmetic that is right may yet be the wrong arithmetic for an exposure.
    void weigh_bare_equation() {
        if (!setting_.equation || figure_.quantity() == nullptr || !figure_.quantity()->essential) return;
        const auto is_by_rule = [](const Candidate& each) { return each.term && each.term->source == Source::rule; };
        const auto is_operand = [&](const TermPtr& input) {
            return input->figure != nullptr && input->figure->feeds == &figure_;
        };
        const auto takes_operands = [&](const Candidate& each) {
            return is_by_rule(each) && !each.term->inputs.empty() && std::ranges::all_of(each.term->inputs, is_operand);
        };
        const auto gives_it = [&](const Candidate& each) { return is_by_rule(each) && each.fits(); };
        if (std::ranges::none_of(found_.all, takes_operands) || std::ranges::any_of(found_.all, gives_it)) return;
        for (Candidate& each : found_.all) {
            if (each.term && each.term->source == Source::equation && each.fits())
                add_late(each, Clue::bare_equation, 1);
        }
    }

    // There are ever more formulas the further one looks, so a fit says less the further it is from the plainest.
    void weigh_rivals() {
        constexpr double plain = 5.5;
        double best = -HUGE_VAL;
        for (const Candidate& each : found_.all) best = std::max(best, each.term ? each.prior : best);
        for (Candidate& each : found_.all) {
            if (each.term && !each.evidence.has(Clue::as_written))
                add_late(each, Clue::far_fetched, std::clamp(best - each.prior - plain, 0.0, 4.0));
        }
    }

    void add_late(Candidate& candidate, Clue clue, double amount) const {
        candidate.evidence.add(clue, amount);
        candidate.prior += Evidence().add(clue, amount).score(figures_.rules.weights);
    }

    // Keeps the likeliest few of each kind, and those that fit.
    void prune() {
        std::vector<Candidate*> ranked;
        for (Candidate& candidate : found_.all) ranked.push_back(&candidate);
        std::ranges::stable_sort(ranked, std::greater<>(), &Candidate::prior);
        std::map<std::pair<std::uint64_t, bool>, std::size_t> counts;
        std::array<std::size_t, 2> totals{};
        std::vector<Candidate> kept;
        kept.reserve(std::min(ranked.size(), 2 * most_candidates));
        for (Candidate* each : ranked) {
            const bool is_surplus = each->term && (++counts[{each->kind, each->fits()}] > most_of_a_kind ||
                                                   ++totals.at(each->fits() ? 1 : 0) > most_candidates);
            if (!is_surplus) kept.push_back(std::move(*each));
        }
        found_.all = std::move(kept);
    }

    Figure& figure_;
    const Figures& figures_;
    const Results& results_;
    std::span<const Figure> row_;
    Deriver deriver_;
    Setting setting_;
    Candidates found_;
    bool is_copied_ = false;
};

void add_evidence(const Term& term, double times, ClueTotals& tally) {
    tally.add(term.evidence, times);
    for (const TermPtr& input : term.inputs) add_evidence(*input, times / static_cast<double>(term.members), tally);
}

}  // namespace

Candidates candidates_for(Figure& figure, Surroundings& surroundings, const Results& results, bool in_hindsight) {
    Candidates found = Proposer(figure, surroundings, results).propose();
    constexpr double telling = 5;  // digits that seldom fit by chance
    const auto explains_it = [](const Candidate& each) { return each.fits() && each.fit.digits > telling; };
    if (!in_hindsight || std::ranges::any_of(found.all, explains_it)) return found;
    for (Candidate& each : found.all) {
        if (each.term && !each.fits()) weigh_in_hindsight(figure, each, surroundings.figures());
    }
    return found;
}

void add_evidence(const Candidate& candidate, double times, ClueTotals& tally) {
    tally.add(candidate.sense.evidence, times);
    tally.add(candidate.evidence, times);
    if (candidate.term) add_evidence(*candidate.term, times, tally);
}

}  // namespace rfaudit
