#include "engine/interpret/candidates.hpp"

#include "engine/interpret/beside.hpp"
#include "engine/interpret/equations.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t most_of_a_kind = 3;
constexpr std::size_t most_candidates = 40;
constexpr std::size_t most_misfits = 8;  // of one rule
constexpr double most_for_a_guess = 4.5;
constexpr double most_for_arithmetic = 8;  // a sense further behind than this cannot be saved by any fit

void weigh_kind(const Term& term, const Sense& sense, Evidence& evidence) {
    const Quantity& named = *sense.quantity;
    const Quantity& given = *term.quantity;
    if (&given == &named) return;
    const bool takes_radiated = term.members == 1 && term.inputs.size() > 1 && term.inputs.back()->quantity->distinct;
    if (given.is_a(named) && given.limit == named.limit && given.stand_in_cost < 2) {
        evidence.add_if(!term.is_leaf(), Clue::narrower_kind)
            .add(Clue::radiated_kind, !given.distinct && !takes_radiated ? 0
                                      : sense.evidence.has(Clue::named)  ? 1
                                                                         : 0.6);
    } else if (named.is_a(given) && !named.distinct) {
        evidence.add(Clue::wider_kind);
    } else {
        // A label seldom names a later step than its figure is.
        evidence.add(Clue::other_kind, given.order < named.order ? 1.2 : 1);
    }
}

// "Power (dBm)" and "Power (mW)".
bool have_one_name(const Reading& one, const Reading& other) {
    const auto name_of = [](const Reading& reading) {
        return plain_name(std::string_view(reading.label).substr(0, reading.label.find_first_of("([")));
    };
    return !one.label.empty() && name_of(one) == name_of(other);
}

bool sums_up(const Term& term) {
    return term.rule != nullptr && term.rule->takes_highest() && term.quantity->limit != nullptr;
}

class Proposer {
  public:
    Proposer(Figure& figure, Surroundings& surroundings, const Results& results)
        : figure_(figure),
          figures_(surroundings.figures()),
          results_(results),
          row_(figures_.of(figure.entry)),
          deriver_(surroundings, figure.entry, &figure),
          found_{&figure} {
        if (figure.equation != nullptr) equation_.emplace(figure, figures_);
    }

    Candidates propose() {
        const bool is_corrected = figure_.reading->corrected;
        const bool is_used = is_corrected ? !figure_.senses.empty() : !figure_.users.empty();
        if (!is_used) add({.role = Role::not_ours, .evidence = figure_.as_not_ours});
        if (!is_used && !figure_.senses.empty()) add({.role = Role::quotation, .evidence = figure_.as_quotation});
        if (figure_.quantity() == nullptr && !figure_.reading->operand && !is_corrected) add_unnamed();
        for (const Sense& sense : figure_.senses) {
            const bool is_blind_guess = sense.guessed && !sense.evidence.has(Clue::outranked);
            const double most_doubt = is_blind_guess
                                          ? most_for_a_guess
                                          : most_for_arithmetic + static_cast<double>(figure_.reading->text.size());
            // A clause number has digits enough to fit something.
            const bool is_bare = is_blind_guess || sense.evidence.has(Clue::unit_missing);
            const bool is_citation = is_bare && figure_.reading->foreign && !equation_ && !figures_.in_row(figure_);
            if (sense.doubt < most_doubt && !is_citation && !is_outrun(sense)) add_worked(sense);
            add_given(sense);
        }
        weigh_summary();
        weigh_rivals();
        prune();
        return std::move(found_);
    }

  private:
    // A likelier sense fits, and no working of this one could make up the difference.
    [[nodiscard]] bool is_outrun(const Sense& sense) const {
        constexpr double out_of_reach = 13;
        return sense.doubt > 0 && std::ranges::any_of(found_.all, [&](const Candidate& each) {
                   return each.fits() && each.fit.status == Status::ok && each.prior > sense.score + out_of_reach;
               });
    }

    // A result is seldom a whole number, unless a table adds whole decibels.
    [[nodiscard]] double wholeness(const Sense& sense, const Term& term) const {
        if (figure_.number.has_decimals() || figure_.reading->operand || sense.quantity->is_limit) return 0;
        const bool is_exact_level = sense.unit->is_logarithmic() && term.value.low == term.value.high;
        return is_exact_level && (figures_.in_row(figure_) || next_form_differs(figure_, figures_)) ? 0.3 : 1;
    }

    void add(Candidate candidate) {
        const Sense& sense = candidate.sense;
        if (candidate.term) {
            const bool is_target = sense.quantity == sense.quantity->root().nominal && candidate.role == Role::result &&
                                   !candidate.term->is_leaf();
            candidate.evidence.add(Clue::whole_result, is_target ? 2.5 : wholeness(sense, *candidate.term))
                .add_if(figure_.reading->announced && candidate.role == Role::result, Clue::announced)
                .add_if(sense.guessed && !sense.evidence.has(Clue::outranked), Clue::guess_as_result)
                .add_if(
                    figure_.as_quotation.has(Clue::quoted_value) && !figure_.reading->keyed && !figure_.reading->bound,
                    Clue::quoted_as_result);
        }
        candidate.prior = sense.score + candidate.evidence.score(figures_.rules.weights);
        candidate.kind = static_cast<std::uint64_t>(candidate.role);
        if (sense.quantity != nullptr)
            candidate.kind = mix(mix(candidate.kind, sense.quantity->index), std::hash<std::string>()(sense.unit->id));
        if (candidate.term) {
            const bool is_quoted = figure_.as_quotation.has(Clue::quoted_value) && figure_.equation == nullptr;
            candidate.if_wrong.add(Clue::slip_on_quoted, !is_quoted ? 0 : figure_.reading->keyed ? 0.3 : 1);
            const bool lacks_unit = sense.evidence.has(Clue::unit_missing) && !figures_.in_row(figure_);
            const bool is_stricter = sense.quantity->may_be_stricter &&
                                     sense.unit->to_base(figure_.number.value) < candidate.term->value.value;
            const bool lacks_name = sense.evidence.has(Clue::implied) && !figures_.in_row(figure_) &&
                                    !figure_.reading->tied && !figure_.reading->announced &&
                                    !sense.quantity->is_result() && !sense.quantity->adjusts;
            const bool stands_alone = !equation_ && figure_.feeds == nullptr;
            candidate.if_wrong.add(Clue::slip_on_guess, !stands_alone ? 0
                                                        : lacks_unit  ? 1
                                                        : lacks_name  ? 0.7
                                                                      : 0)
                .add(Clue::announced, candidate.evidence.has(Clue::announced) ? -1 : 0)
                .add_if(is_stricter, Clue::safe_side);
            candidate.prior += candidate.term->score;
            candidate.kind = mix(candidate.kind, candidate.term->formula);
            candidate.fit = fit_of(figure_.number, sense, candidate.term->value);
        }
        found_.all.push_back(std::move(candidate));
    }

    void add_unnamed() {
        const auto is_ours = [](const Figure& other) { return other.is_worked() || !other.users.empty(); };
        const bool in_calculation =
            figures_.in_row(figure_) && (has_keyed_power(figure_, figures_) || std::ranges::any_of(row_, is_ours));
        const bool is_fine = figure_.number.last_place < 0.05;
        add({.role = Role::unexplained,
             .evidence =
                 Evidence().add(Clue::unexplained).add(Clue::unnamed_result, in_calculation && is_fine ? 1 : 0)});
    }

    void add_given(const Sense& sense) {
        const bool is_result =
            (sense.quantity->is_result() && !figure_.reading->operand) || figure_.equation != nullptr;
        add({.role = Role::input,
             .sense = sense,
             .evidence = Evidence()
                             .add_if(is_result, Clue::result_as_input)
                             .add_if(sense.quantity->is_limit && figure_.reading->keyed, Clue::limit_as_input)
                             .add_if(is_unround(figure_, sense), Clue::unround_input)
                             .add_if(sense.guessed, Clue::guess_as_input)});
        if (is_result) add({.role = Role::unexplained, .sense = sense, .evidence = Evidence().add(Clue::unexplained)});
    }

    void add_worked(const Sense& sense) {
        const Quantity& quantity = *sense.quantity;
        const bool is_first = &sense == &figure_.sense();
        // Any small value rounds to a bare nought.
        if (figure_.reading->text == "0" && !sense.unit->is_logarithmic() && !figures_.in_row(figure_)) return;
        // An equation that holds says nothing about what its result is.
        if (equation_ && (!sense.guessed || quantity.words.empty())) {
            for (const TermPtr& term : equation_->terms(sense))
                add({Role::result, sense, term, Evidence().add(Clue::worked)});
        }
        add_other_forms(sense);
        for (const Rule* rule : figures_.rules_for(quantity)) {
            if (rule->converts() || !is_worth_trying(*rule, sense)) continue;
            std::size_t misfits = 0;
            for (const TermPtr& term : deriver_.results(*rule, sense.doubt)) {
                const bool fits = status_of(figure_.number, sense, term->value) != Status::wrong;
                if (fits || ++misfits <= most_misfits || equation_) add_result(sense, term);
            }
            const bool is_its_rule = is_first && rule->gives == &quantity && !rule->aggregates;
            if (is_its_rule && found_.missing == nullptr && quantity.is_result())
                found_.missing = deriver_.missing_for(*rule);
        }
    }

    // A rule for another kind than the label names starts so far behind that only many digits could save it.
    [[nodiscard]] bool is_worth_trying(const Rule& rule, const Sense& sense) const {
        const Quantity& named = *sense.quantity;
        const auto is_its_start = [&](const Figure& other) { return other.is(*rule.inputs.front()); };
        if (works_back(rule) && std::ranges::none_of(row_, is_its_start)) return false;
        const bool is_its_kind =
            named.is_a(*rule.gives) || (rule.gives->is_a(named) && rule.gives->limit == named.limit);
        const bool adjusts = named.distinct && !rule.gives->distinct && rule.step > 0;
        // What a laboratory calls measured is no estimate, whatever its digits.
        if (named.root().by_case && named.parent != nullptr && !named.derived) return is_its_kind;
        return is_its_kind || adjusts || equation_ ||
               (figure_.number.has_decimals() && (!named.is_tuned() || figure_.reading->text.size() > 4));
    }

    void weigh_binding(const Rule* rule, const Term& term, Evidence& if_wrong) const {
        const Binds binds = rule != nullptr ? rule->binds : Binds::in_record;
        if_wrong.add(Clue::confirms_only, binds != Binds::never               ? 0
                                          : follows_its_inputs(figure_, term) ? 0.35
                                                                              : 1)
            .add_if(binds == Binds::in_record && !term.local, Clue::slip_from_afar);
    }

    // Beside a measured SAR, the powers are measured or declared, and follow from nothing in another row.
    [[nodiscard]] bool is_given_for_scaling(const Sense& sense, const Term& term) const {
        const auto is_scaled = [](const Figure& other) {
            return other.quantity() != nullptr && other.quantity()->root().by_case && !other.quantity()->derived;
        };
        const bool is_afar = !term.local || (term.rule != nullptr && term.rule->aggregates);
        return sense.quantity->is_tuned() && is_afar && figures_.in_row(figure_) &&
               std::ranges::any_of(row_, is_scaled);
    }

    void add_result(const Sense& sense, const TermPtr& term) {
        if (is_given_for_scaling(sense, *term)) return;
        // Two columns that nothing names, and that are equal, do not explain each other.
        const Figure* source = principal_of(*term).figure;
        if (sense.guessed && source != nullptr && source->quantity() == nullptr &&
            source->number.value == figure_.number.value)
            return;
        Candidate candidate{Role::result, sense, term};
        const bool is_written = equation_ && equation_->gives(sense, term->value);
        candidate.evidence.add(Clue::worked)
            .add(Clue::factor_unused, factors_unused(figure_, *term, figures_))
            .add_if(has_sibling_input(figure_, *term), Clue::sibling)
            .add_if(term->members > 1 && !term->local && !sums_up(*term) && has_own_members(figure_, *term, figures_),
                    Clue::own_inputs)
            .add_if(is_written, Clue::as_written)
            .add_if(equation_ && !is_written && equation_->narrowly_fails(), Clue::against_written)
            .add(Clue::backwards, works_back(*term->rule)                             ? 1
                                  : passes_over_measurement(figure_, *term, figures_) ? 1.5
                                                                                      : 0)
            .add_if(figure_.reading->operand, Clue::operand_as_result);
        const bool may_be_solved =
            term->quantity->is_solved_for() && figure_.number.has_decimals() && !sense.evidence.has(Clue::usual_value);
        if (!may_be_solved) weigh_kind(*term, sense, candidate.evidence);
        candidate.evidence.add(Clue::narrower_kind, may_be_solved && term->quantity != sense.quantity ? 2 : 0);
        // A fixed limit that no regulation has is wrong, whichever case was meant.
        const bool is_no_limit = sense.quantity->is_limit && sense.quantity->exact == Exact::always &&
                                 !term->rule->under.empty() &&
                                 !sense.quantity->is_quoted(sense.unit->to_base(figure_.number.value));
        if (!(sums_up(*term) && is_sole_summary(figure_, figures_)) && !is_written && !is_no_limit)
            weigh_binding(term->rule, *term, candidate.if_wrong);
        // A figure that equals one of the members may be that member, under the sum's heading.
        const auto is_it = [&](const TermPtr& member) { return member->figure->number.value == figure_.number.value; };
        if (term->members > 1 && !sums_up(*term) && !term->local && std::ranges::any_of(term->inputs, is_it))
            candidate.if_wrong.add(Clue::confirms_only);
        // A sentence seldom gives a power before what it is worked from.
        const bool looks_ahead = source != nullptr && source > &figure_ && !figures_.in_row(figure_) && !is_written;
        candidate.if_wrong.add_if(looks_ahead && sense.quantity->is_tuned(), Clue::confirms_only);
        if (figure_.reading->operand) weigh_operand(*term, sense, candidate.if_wrong);
        add(std::move(candidate));
    }

    // An equation may take a higher power or gain than the report gives, or a lesser distance.
    void weigh_operand(const Term& term, const Sense& sense, Evidence& if_wrong) const {
        const bool is_higher = sense.unit->to_base(figure_.number.value) > term.value.value;
        const bool lower_is_safe = sense.quantity->is_separation() || sense.quantity->is_limit;
        // Only what is set out before it, and can be nothing else, binds an operand.
        const Figure* source = principal_of(term).figure;
        const bool is_set_out =
            source != nullptr && source < &figure_ && (source->reading->keyed || source->is_worked());
        const bool is_open = std::ranges::count(figure_.senses, sense.score, &Sense::score) > 1;
        // A bare 10 among levels may be the base or the factor of their logarithm.
        const bool may_be_constant =
            figure_.reading->text == "10" && sense.evidence.has(Clue::unit_missing) && sense.unit->is_logarithmic();
        if_wrong.add_if(is_higher != lower_is_safe || !is_set_out || is_open || may_be_constant, Clue::safe_side);
    }

    // The same value in another unit, or again.
    void add_other_forms(const Sense& sense) {
        const InputFinder& inputs = deriver_.inputs();
        const bool has_forms = figures_.conversion_of(*sense.quantity) != nullptr || sense.quantity->limit != nullptr ||
                               sense.quantity->is_limit || sense.quantity->is_result();
        if (!has_forms && !figure_.reading->operand) return;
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
                add_form(sense, term);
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
            if (each.fits() && !each.term->local) add_late(each, Clue::not_highest, 1);
        }
    }

    [[nodiscard]] bool has_own_rule(const Sense& sense) {
        constexpr double plain = -2.5;
        return std::ranges::any_of(figures_.rules_for(*sense.quantity), [&](const Rule* rule) {
            return !rule->converts() && rule->binds != Binds::never && !deriver_.results(*rule).empty() &&
                   deriver_.results(*rule).front()->score > plain;
        });
    }

    void add_form(const Sense& sense, const TermPtr& term) {
        const Figure& source = *term->figure;
        const Reading& reading = *figure_.reading;
        const bool is_copy = term->unit->size == sense.unit->size && term->unit->decibels == sense.unit->decibels;
        const bool is_rounded = term->local && figure_.number.last_place > source.number.last_place &&
                                source.quantity() == sense.quantity &&
                                status_of(figure_.number, sense, term->value) == Status::ok;
        // An input that is given twice is still an input.
        const bool is_given_twice = is_copy && !source.is_worked() && !reading.operand && !is_rounded;
        if (is_given_twice && (source.number.value != figure_.number.value || sense.quantity->is_limit ||
                               source.quantity() == nullptr || sense.guessed))
            return;
        if (source.reading->operand && source.quantity() == nullptr && !term->local) return;
        // An equation takes the sign of a level for its own minus.
        if (reading.operand && source.number.value == -figure_.number.value && source.number.value < 0) return;
        if (source.reading->range_end && reading.range_end && term->local) return;

        const bool is_next = &source + 1 == &figure_ ? reading.tied : &figure_ + 1 == &source && source.reading->tied;
        const bool is_tied = !is_copy && term->local && (is_next || have_one_name(*source.reading, reading));
        // Its source is the second form of a value that is printed in this unit already.
        const bool has_its_form =
            source.role == Role::result && source.term->is_leaf() && source.term->unit == sense.unit;
        const bool is_result = sense.quantity->is_result();
        Candidate candidate{is_given_twice && !is_result ? Role::input
                            : is_copy                    ? Role::restatement
                                                         : Role::result,
                            sense, term};
        candidate.evidence.add(Clue::worked)
            .add_if(is_copy && !reading.operand, Clue::copy)
            .add(Clue::given_twice, !is_given_twice                                                           ? 0
                                    : source.position > figure_.position && sense.quantity->parent != nullptr ? 2.5
                                                                                                              : 1)
            .add(Clue::backwards, sense.unit->is_logarithmic() && !is_copy && !term->unit->is_logarithmic() &&
                                          !is_next && !sense.quantity->adjusts
                                      ? 0.6
                                      : 0)
            .add_if(is_tied, Clue::another_form)
            .add_if(!is_tied && !is_copy && has_tied_source(figure_), Clue::against_written)
            .add_if(!is_tied && !figures_.in_row(figure_) && !reading.operand, Clue::loose_form)
            .add_if(!is_tied && !figures_.in_row(figure_) && term->local && is_next_key(source, figure_),
                    Clue::next_key)
            .add(Clue::factor_unused, factors_unused(figure_, *term, figures_))
            .add_if(equation_ && equation_->narrowly_fails(), Clue::against_written)
            .add(Clue::own_inputs, term->local ? 0
                                   : is_result ? has_own_inputs(figure_, figures_)
                                               : 1.6 * (sense.quantity->is_limit && has_own_rule(sense)));
        if (!reading.operand) weigh_kind(*term, sense, candidate.evidence);
        if (reading.operand) {
            weigh_operand(*term, sense, candidate.if_wrong);
        } else if ((is_copy && (term->local || !(is_result || sense.quantity->is_limit))) ||
                   (has_its_form && !is_next)) {
            candidate.if_wrong.add(Clue::confirms_only);
        } else if (!is_tied) {
            weigh_binding(is_copy ? nullptr : figures_.conversion_of(*sense.quantity), *term, candidate.if_wrong);
        }
        add(std::move(candidate));
    }

    // There are ever more formulas the further one looks, so a fit says less the further it is from the plainest.
    void weigh_rivals() {
        constexpr double plain = 5.5;
        double best = -HUGE_VAL;
        for (const Candidate& each : found_.all) best = std::max(best, each.term ? each.prior : best);
        for (Candidate& each : found_.all) {
            if (each.term) add_late(each, Clue::far_fetched, std::clamp(best - each.prior - plain, 0.0, 4.0));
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
    std::optional<WrittenEquation> equation_;
    Candidates found_;
};

void add_evidence(const Term& term, double times, ClueTotals& tally) {
    tally.add(term.evidence, times);
    for (const TermPtr& input : term.inputs) add_evidence(*input, times / static_cast<double>(term.members), tally);
}

}  // namespace

Candidates candidates_for(Figure& figure, Surroundings& surroundings, const Results& results) {
    return Proposer(figure, surroundings, results).propose();
}

void add_evidence(const Candidate& candidate, double times, ClueTotals& tally) {
    tally.add(candidate.sense.evidence, times);
    tally.add(candidate.evidence, times);
    if (candidate.term) add_evidence(*candidate.term, times, tally);
}

}  // namespace rfaudit
