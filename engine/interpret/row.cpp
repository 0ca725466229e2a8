#include "engine/interpret/row.hpp"

#include "engine/interpret/beside.hpp"

namespace rfaudit {
namespace {

constexpr double about_as_likely = 0.3;

RowOutcome outcome_of(Role role) {
    if (role == Role::unexplained) return RowOutcome::unexplained;
    if (role == Role::quotation) return RowOutcome::quotation;
    return role == Role::not_ours ? RowOutcome::not_ours : RowOutcome::input;
}

// Rows share a distance or a gain, but one row's frequency says nothing about the next.
bool may_be_another_radios(const Term& input) {
    const Evidence& evidence = input.evidence;
    const bool is_the_devices = input.figure != nullptr && input.figure->reading->series < 0 &&
                                input.figure->reading->keyed && input.figure->subject->bands.empty();
    return input.quantity->from_bands && !input.local && !is_the_devices && !evidence.has(Clue::same_radio);
}

// The labels do not say that it is this formula's result, or that these are its inputs.
bool is_guesswork(const Candidate& candidate, const Figure& figure, const Figures& figures) {
    const auto is_doubtful = [&](const Term& part) {
        return part.figure != nullptr && (part.figure->quantity() == nullptr || is_either(*part.figure, figures));
    };
    // Arithmetic that is printed whole needs no name.
    if (candidate.term->source == Source::equation && !candidate.term->evidence.has(Clue::repaired)) return false;
    const auto has = [&](Clue clue) { return candidate.evidence.has(clue); };
    const bool is_far_fetched = has(Clue::narrower_kind) && !candidate.term->evidence.has(Clue::factor_used) &&
                                !is_unround(figure, candidate.sense);
    return candidate.sense.guessed || is_far_fetched || find_part(*candidate.term, is_doubtful) != nullptr ||
           std::ranges::any_of(std::array{Clue::wider_kind, Clue::other_kind, Clue::radiated_kind}, has);
}

bool are_by_one_rule(const Candidate& one, const Candidate& other) {
    if (!one.term || !other.term || one.term->rule == nullptr) return false;
    return one.term->rule == other.term->rule && one.sense.unit == other.sense.unit;
}

bool is_assumed(const Term& part) {
    return part.source == Source::custom && !part.quantity->assumed_only;
}

bool takes_other_figure(const Term& term, const Term& than) {
    return find_part(term, [&](const Term& part) {
               const auto is_same = [&](const Term& other) { return other.figure == part.figure; };
               return part.figure != nullptr && find_part(than, is_same) == nullptr;
           }) != nullptr;
}

// Of the inputs that a rival working does without, one was picked from among others in running text, or from another
// table.
bool has_unsure_inputs(const Term& term, const Term& rival, const Figures& figures) {
    return find_part(term, [&](const Term& part) {
               const auto is_same = [&](const Term& other) { return other.figure == part.figure; };
               if (part.figure == nullptr || (part.local && figures.in_row(*part.figure))) return false;
               const Evidence& evidence = part.evidence;
               if (evidence.has(Clue::same_name) || evidence.has(Clue::own_operand)) return false;
               if (find_part(rival, is_same) != nullptr) return false;
               return evidence.has(Clue::printed_later) ||
                      (evidence.has(Clue::rivals) && !(part.local && part.figure->reading->keyed));
           }) != nullptr;
}

// The two workings differ in an input from outside the row, which only its radio's name ties to it.
bool differs_in_outside_input(const Term& term, const Term& rival) {
    return find_part(term, [&](const Term& part) {
               const auto is_same = [&](const Term& other) { return other.figure == part.figure; };
               return part.figure != nullptr && !part.local && !part.quantity->is_separation() &&
                      !part.quantity->from_bands && !part.evidence.has(Clue::same_name) &&
                      find_part(rival, is_same) == nullptr;
           }) != nullptr;
}

// Which formula, or which input, is this row's own cannot be told. `rival` is a candidate that fits, if any does.
bool is_unsettled(const Candidate& expected, const Candidate* rival, const Support& support) {
    constexpr double telling = 5;  // digits that seldom fit by chance
    const Term& term = *expected.term;
    if (expected.sense.guessed && support.fits == 0 && support.rows > 1) return true;
    if (term.members > 1) return false;
    const Evidence& source = principal_of(term).evidence;
    if (term.quantity->governs && source.has(Clue::outside) && source.has(Clue::rivals) && !source.has(Clue::same_name))
        return true;
    if (rival == nullptr || rival->fit.digits <= telling) return false;
    return rival->term->rule == term.rule && differs_in_outside_input(term, *rival->term);
}

// A row that names a case with a formula of its own, as a dish's near field has, slipped from that formula and not
// from the general one that its column follows.
bool is_for_its_case(const Candidate& candidate, const Candidate& general) {
    const Rule* rule = candidate.term ? candidate.term->rule : nullptr;
    if (rule == nullptr || general.term->rule == nullptr || !general.term->rule->under.empty()) return false;
    const bool is_alike = rule->gives == general.term->rule->gives && rule->gives->essential;
    return is_alike && rule->binds == Binds::in_report && candidate.term->evidence.has(Clue::cited_here);
}

// A formula that most rows follow binds the rest, even one that could only confirm a lone number.
bool binds_its_column(const Candidate& expected, const Support& support) {
    const Term& term = *expected.term;
    if (support.fits < 2 || !support.is_plain()) return false;
    if (!term.local && expected.evidence.has(Clue::backwards)) return false;
    if (term.is_leaf()) return expected.role == Role::result && !term.evidence.has(Clue::other_row);
    // A power elsewhere may as well be taken from some rows of this column.
    return principal_of(term).local || !term.quantity->is_tuned() || 4 * support.fits >= 3 * support.rows;
}

// How unsure the inputs from outside the row are, of those that no other row bears out.
void weigh_outside_inputs(const Term& term, const Support& support, Evidence& evidence) {
    double doubt = 0;
    bool assumes = false;
    visit(term, [&](const Term& part) {
        assumes |= part.is_leaf() && support.rows > 1 && may_be_another_radios(part);
        if (!part.is_leaf() || part.local || support.borne_out.contains(part.value.value)) return;
        doubt += std::max(-part.score, 0.0) / static_cast<double>(term.members);
        assumes |= is_assumed(part);
    });
    // For a lone row the column's evidence has said it all.
    evidence.add(Clue::slip_on_doubt, doubt * (1 - 1 / static_cast<double>(support.rows)))
        .add_if(assumes, Clue::slip_on_assumption);
}

}  // namespace

void Support::add(const Term& fitting) {
    ++fits;
    visit(fitting, [&](const Term& part) {
        if (part.is_leaf() && !part.local) borne_out.insert(part.value.value);
    });
}

const Choice& Choices::best() const {
    const auto score_of = [](const std::optional<Choice>& choice) { return choice ? choice->score : -HUGE_VAL; };
    return std::ranges::max_element(by_outcome, {}, score_of)->value();
}

void RowScorer::offer(RowOutcome outcome, Choice choice, Choices& choices) const {
    // The chains of one radio lie within a decibel or so, and one often equals what the others give.
    constexpr double most_among_siblings = 0.7;
    if (choice.candidate->evidence.has(Clue::sibling) && choice.candidate->sense.unit->is_logarithmic())
        choice.digits = std::min(choice.digits, most_among_siblings);
    choice.score = choice.candidate->prior - choice.instead_of->prior + choice.evidence.score(figures_.rules.weights) +
                   choice.digits;
    auto& best = choices.by_outcome.at(static_cast<std::size_t>(outcome));
    if (!best || choice.score > best->score) best = std::move(choice);
}

void RowScorer::add_fit(const Candidate& candidate, const Candidate& base, Evidence evidence, Choices& choices) const {
    if (candidate.fit.status == Status::rounding) {
        // No slip of rounding is needed where as plain a working gives the number.
        const auto gives_it = [&](const Candidate& other) {
            return other.fits() && other.fit.status == Status::ok && other.prior > candidate.prior - 1;
        };
        // A working that is not the plainest, and does not quite fit either, is twice removed.
        const auto plainest =
            std::ranges::find_if(row_.all, [](const Candidate& each) { return each.term != nullptr; });
        evidence.add(Clue::strained, std::clamp(plainest->prior - candidate.prior - about_as_likely, 0.0, 1.5));
        evidence.add(Clue::rounding, 1 + (row_.figure->number.has_decimals() ? 0 : 1) +
                                         (std::ranges::any_of(row_.all, gives_it) ? 2 : 0));
    }
    // Under no header, each whole number is likelier an index than a result.
    evidence.add(Clue::whole_result, candidate.sense.guessed && candidate.evidence.has(Clue::whole_result) &&
                                             !candidate.sense.evidence.has(Clue::outranked) && !candidate.term->local
                                         ? 0.7
                                         : 0);
    offer(RowOutcome::ok, {&candidate, &base, evidence, candidate.fit.digits}, choices);
}

// The search is dear, so it is spared for a formula that no row follows and that cannot win.
const std::optional<KnownSlip>& RowScorer::slip_behind(const Candidate& expected, const Support& support) {
    static const std::optional<KnownSlip> none;
    constexpr double out_of_reach = 6;
    const auto beats_it = [&](const Candidate& each) {
        return each.prior > expected.prior + (each.fits() ? 0 : out_of_reach);
    };
    if (support.fits == 0 && std::ranges::any_of(row_.all, beats_it)) return none;
    const auto [known, is_new] = slips_.try_emplace(&expected);
    if (is_new) known->second = known_slip(*row_.figure, expected.sense, *expected.term, figures_);
    return known->second;
}

// A slip is likelier if something known reproduces it; that is then its cause, and no excuse.
void RowScorer::add_slip(const Candidate& expected, const Candidate& base, Evidence evidence, const Support& support,
                         Choices& choices) {
    const bool is_established = binds_its_column(expected, support);
    for (const Evidence::Item& item : expected.if_wrong.items()) {
        const bool doubts_formula = item.clue == Clue::confirms_only || item.clue == Clue::slip_from_afar;
        const bool is_of_column = item.clue == Clue::bypassed || item.clue == Clue::strands_input;
        if (!is_established || !doubts_formula)
            evidence.add(item.clue, item.amount() / (is_of_column ? static_cast<double>(support.rows) : 1));
    }
    const bool is_from_afar = support.fits == 0 && !expected.term->is_leaf() && !principal_of(*expected.term).local &&
                              expected.sense.quantity->derived && expected.term->members == 1;
    evidence.add_if(is_from_afar && !evidence.has(Clue::slip_from_afar), Clue::slip_from_afar);
    const bool is_copy = expected.role == Role::restatement || expected.evidence.has(Clue::another_form);
    // A limit in a sentence is another radio's only if something bears that out.
    const bool is_lone_limit = expected.sense.quantity->is_limit && !figures_.in_row(*row_.figure) &&
                               std::ranges::none_of(row_.all, &Candidate::fits);
    evidence.add_if(
        !is_established && !is_copy && !is_lone_limit && is_spoken_for(*row_.figure, *expected.term, figures_),
        Clue::spoken_for);
    evidence.add(support.is_faulty ? Clue::further_slip : Clue::slip);
    if ((support.fits == 0 || !principal_of(*expected.term).local) && !is_copy &&
        has_unknown_input(*row_.figure, figures_))
        evidence.add(Clue::unknown_beside, 1 / std::sqrt(static_cast<double>(support.rows)));
    const bool is_guess = is_guesswork(expected, *row_.figure, figures_) && !expected.if_wrong.has(Clue::strands_input);
    evidence.add_if(is_guess && 2 * support.fits < support.rows, Clue::slip_on_guess);
    evidence.add(Clue::slip_on_guess, expected.sense.guessed && !expected.term->local ? 0.7 : 0);
    weigh_outside_inputs(*expected.term, support, evidence);

    const std::optional<KnownSlip>& known = slip_behind(expected, support);
    std::string cause = known ? known->cause : "";
    const auto other = std::ranges::find_if(row_.all, [&](const Candidate& each) {
        return each.fits() && each.fit.status == Status::ok && each.sense.quantity == expected.sense.quantity;
    });
    // It is the limit of a case that the product's use rules out: a question of method, and not of arithmetic.
    const bool is_ruled_out = other != row_.all.end() && other->term->evidence.has(Clue::ruled_out);
    evidence.add(Clue::confirms_only, is_ruled_out && evidence.has(Clue::confirms_only) ? -1 : 0);
    // A frequency that the report prints beats the band plan's.
    const auto is_planned = [](const Term& part) { return part.source == Source::band_plan; };
    if (other != row_.all.end() && support.rows == 1 && find_part(*expected.term, is_planned) != nullptr &&
        find_part(*other->term, is_planned) == nullptr)
        evidence.add(Clue::slip_on_assumption, 0.5);
    const bool has_rival = other != row_.all.end() && other->fit.digits > 2.5 && !is_established &&
                           find_part(*other->term, is_assumed) == nullptr &&
                           takes_other_figure(*other->term, *expected.term) &&
                           (has_unsure_inputs(*expected.term, *other->term, figures_) ||
                            (!figures_.in_row(*row_.figure) && !principal_of(*expected.term).local) ||
                            (row_.figure->reading->operand && expected.sense.quantity->is_result()));
    evidence.add_if(has_rival && !expected.evidence.has(Clue::as_written), Clue::rival_fits);
    const std::string departure =
        other != row_.all.end() ? cause_of_departure(*other->term, *expected.term, figures_) : "";
    if (!departure.empty() && !(known && known->is_of_method)) cause = departure;

    const bool is_contested =
        is_ruled_out || is_unsettled(expected, other != row_.all.end() ? &*other : nullptr, support);
    const bool is_plain = expected.sense.quantity->essential || expected.sense.quantity->is_limit || is_copy;
    const auto add = [&](std::optional<Clue> clue, double digits) {
        Evidence all = evidence;
        // In a faulty column it is one mistake, however many rows share it.
        if (clue) all.add(*clue, support.is_faulty && known->is_of_method ? 1 / static_cast<double>(support.rows) : 1);
        // A slip of the formula itself, that fits, shows that the formula was meant.
        const bool shows_formula = clue == Clue::known_slip && known->is_of_method && expected.term->rule != nullptr &&
                                   expected.term->local && digits > 2.5 && expected.term->members == 1 &&
                                   !expected.term->rule->aggregates;
        all.add(Clue::confirms_only,
                shows_formula && evidence.has(Clue::confirms_only) && !follows_its_inputs(*row_.figure, *expected.term)
                    ? -0.8
                    : 0);
        all.add_if(!clue && support.is_faulty && !is_plain, Clue::fault_unexplained);
        offer(RowOutcome::wrong, {&expected, &base, all, digits, 0, cause, is_contested}, choices);
    };
    // The given values of one device lie close together, so a wild miss is no likelier to be one than a slip.
    const bool is_given = !expected.sense.quantity->is_result() && !expected.sense.quantity->is_limit;
    const Term& principal = principal_of(*expected.term);
    const bool is_beside = principal.local && (expected.term->is_leaf() || principal.figure < row_.figure) &&
                           expected.sense.evidence.has(Clue::named) && !is_guess;
    add(std::nullopt, is_given && is_beside ? std::max(expected.fit.digits, 0.0) : expected.fit.digits);
    if (known && !evidence.has(Clue::spoken_for)) add(Clue::known_slip, known->digits);
    if (other != row_.all.end() && !support.is_faulty && (other->role != Role::input || other->term->local))
        add(Clue::misapplied, other->fit.digits);
}

void RowScorer::add_departures(const Candidate& base, const Evidence& evidence, const Support& support,
                               Choices& choices) const {
    const Quantity* quantity = base.sense.quantity;
    const Candidate& plainest =
        *std::ranges::find_if(row_.all, [](const Candidate& each) { return each.term != nullptr; });
    for (const Candidate& other : row_.all) {
        if (other.kind == base.kind) continue;
        if (other.fits()) {
            // Either sign of a deviation may be a laboratory's custom, but not both.
            const bool turns_sign = nearly_equal(other.term->value.value, -base.term->value.value);
            const bool is_plainer = other.prior > plainest.prior - about_as_likely && !turns_sign;
            const bool is_safer = !turns_sign && other.sense.quantity == quantity && other.term->local &&
                                  (base.term->local || !base.term->is_leaf()) &&
                                  !other.term->evidence.has(Clue::reading) &&
                                  (other.term->value.value > base.term->value.value) != quantity->is_limit;
            Evidence departure = evidence;
            departure.add(Clue::departs)
                .add_if(support.is_plain() && other.fit.status == Status::ok && (is_plainer || is_safer),
                        is_plainer ? Clue::plainer : Clue::departs_safely);
            add_fit(other, plainest, departure, choices);
        } else if (!other.term && other.sense.quantity == quantity && other.sense.unit == base.sense.unit) {
            const bool is_its_role = (other.role == Role::unexplained) == quantity->is_result();
            if (is_its_role)
                offer(outcome_of(other.role), {&other, &other, Evidence(evidence).add(Clue::exception)}, choices);
        }
    }
}

// A row to which the column's reading does not apply is read by itself, at a price.
Choices RowScorer::choices_alone(const Support& support) {
    constexpr std::size_t most_slips = 2;
    constexpr double leeway = 1.5;
    Choices choices;
    const Candidate& likeliest = row_.all.front();
    Evidence evidence;
    evidence.add(support.kind->term ? Clue::inapplicable : Clue::exception);
    // A row that could take the column's rule in its own way is no freer to leave it than the others are.
    const auto plainest = std::ranges::find_if(row_.all, [](const Candidate& each) { return each.term != nullptr; });
    const auto is_as_plain = [&](const Candidate& each) { return each.prior > plainest->prior - leeway; };
    const bool is_bound = support.fits > 0 && std::ranges::any_of(row_.all, [&](const Candidate& each) {
                              return are_by_one_rule(each, *support.kind) && is_as_plain(each);
                          });
    std::size_t slips = 0;
    for (const Candidate& candidate : row_.all) {
        if (!candidate.term) {
            offer(outcome_of(candidate.role),
                  {&candidate, &likeliest, Evidence(evidence).add_if(is_bound, Clue::exception)}, choices);
            // That some inputs of a column are given elsewhere too says nothing against the others.
            if (candidate.role == Role::input && support.kind->role == Role::input && support.kind->term)
                offer(RowOutcome::input, {&candidate, &candidate}, choices);
        } else if (candidate.fits() && support.kind->term) {
            add_fit(candidate, likeliest, Evidence(evidence).add_if(is_bound && !is_as_plain(candidate), Clue::departs),
                    choices);
        } else if (support.kind->term && ++slips <= most_slips) {
            add_slip(candidate, likeliest, evidence, {.rows = 1, .borne_out = support.borne_out}, choices);
        }
    }
    return choices;
}

Choices RowScorer::choices(const Candidate* base, const Support& support) {
    if (base == nullptr) return choices_alone(support);
    Choices choices;
    if (!base->term) {
        offer(outcome_of(base->role), {base, base}, choices);
        return choices;
    }
    Evidence if_fit;
    if_fit.add_if(support.is_faulty, Clue::fit_in_faulty);
    for (const Candidate& candidate : row_.all) {
        if (candidate.kind != base->kind) continue;
        if (candidate.fits()) {
            add_fit(candidate, *base, if_fit, choices);
        } else if (!base->fits()) {
            add_slip(candidate, *base, {}, support, choices);
        }
    }
    const auto own =
        std::ranges::find_if(row_.all, [&](const Candidate& each) { return is_for_its_case(each, *base); });
    if (own != row_.all.end() && !own->fits() && !base->fits()) {
        choices.by_outcome.at(static_cast<std::size_t>(RowOutcome::wrong)).reset();
        add_slip(*own, *own, {}, support, choices);
    }
    if (support.rows > 1) add_departures(*base, if_fit, support, choices);
    return choices;
}

void add_evidence(const Choice& choice, double times, ClueTotals& tally) {
    if (times == 0) return;
    add_evidence(*choice.candidate, times, tally);
    add_evidence(*choice.instead_of, -times, tally);
    tally.add(choice.evidence, times);
    tally.digits += times * choice.digits;
}

}  // namespace rfaudit
