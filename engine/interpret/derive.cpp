#include "engine/interpret/derive.hpp"

#include "engine/interpret/digits.hpp"
#include "engine/interpret/regulation.hpp"
#include "engine/interpret/sums.hpp"

namespace rfaudit {
namespace {

// The search is a beam: these bound its width, and decide nothing within it.
constexpr double window = 7;
constexpr double window_for_several = 3.5;
constexpr double most_doubt = 10;  // of the sense, the rule and the inputs together
constexpr std::size_t most_with_readings = 16;
constexpr double least_standing = -9.5;
constexpr std::size_t most_offers = 14;
constexpr std::size_t most_kept = 16;
constexpr std::size_t most_results = 56;
constexpr std::size_t equation_breadth = 4;  // bare operands may be anything

// An adjustment of an EIRP is still an EIRP, and a conversion changes nothing.
const Quantity* quantity_given(const Rule& rule, const Terms& inputs) {
    if (inputs.empty()) return rule.gives;
    const Quantity* first = inputs.front()->quantity;
    if (rule.converts()) return first;
    const auto is_kin = [&](const Quantity* input) { return &input->root() == &rule.gives->root(); };
    const bool adjusts_it = rule.inputs.front() == &rule.gives->root() && !rule.gives->distinct &&
                            std::ranges::count_if(rule.inputs, is_kin) == 1;
    return adjusts_it && first->distinct ? first : rule.gives;
}

bool repeats_a_figure(const Terms& inputs) {
    for (std::size_t i = 1; i < inputs.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (inputs[i]->figure != nullptr && inputs[i]->figure == inputs[j]->figure) return true;
        }
    }
    return false;
}

// A tolerance, loss or gain that the first input holds already.
void weigh_factors(const Rule& rule, const Terms& inputs, Evidence& evidence) {
    double used = 0;
    double repeated = inputs.size() == 1 && rule.gives->distinct && inputs.front()->quantity == rule.gives ? 2 : 0;
    // An ERP has had its gain, and is no EIRP as it stands.
    if (rule.unless != nullptr && !inputs.empty() && inputs.front()->quantity->distinct) repeated = 2;
    // From ERP to EIRP and back.
    const bool undoes_it = inputs.size() == 1 && inputs.front()->inputs.size() == 1 && rule.gives->distinct &&
                           inputs.front()->rule != nullptr && inputs.front()->rule->inputs.front() == rule.gives;
    // A distance from the density at a distance.
    const auto holds_result = [&](const TermPtr& input) {
        return !input->is_leaf() && input->quantity->essential && (input->families & family_bit(*rule.gives)) != 0;
    };
    const bool solves_it_back = rule.gives->is_solved_for() && !inputs.empty() &&
                                inputs.front()->quantity->is_tuned() && std::ranges::any_of(inputs, holds_result);
    repeated += undoes_it || solves_it_back ? 2 : 0;
    for (std::size_t slot = 1; slot < inputs.size(); ++slot) {
        const Term& factor = *inputs[slot];
        const bool is_in_it = (inputs.front()->families & family_bit(*factor.quantity)) != 0;
        const bool radiates_again = rule.gives->distinct && inputs.front()->quantity->distinct;
        if (factor.quantity->is_gain()) repeated += (is_in_it && !inputs.front()->is_leaf()) || radiates_again ? 1 : 0;
        if (rule.gives->is_tuned() && factor.quantity->distinct) repeated += inputs.front()->quantity->distinct ? 2 : 0;
        if (!factor.quantity->adjusts) continue;
        repeated += is_in_it ? 1 : 0;
        used += factor.local && (factor.figure == nullptr || factor.figure->users.empty()) &&
                        !factor.evidence.has(Clue::printed_later) && !factor.evidence.has(Clue::doubtful_meaning) &&
                        !nearly_equal(factor.value.value, 1)
                    ? 1
                    : 0;
    }
    evidence.add(Clue::factor_used, used).add(Clue::factor_repeated, repeated);
}

bool rests_on_custom(const Term& term) {
    return term.source == Source::custom ||
           std::ranges::any_of(term.inputs, [](const TermPtr& input) { return rests_on_custom(*input); });
}

// A deviation or an uncertainty is of a measurement in its own table, although a target may stand anywhere.
bool is_of_other_table(const Term& source, const InputFinder& inputs) {
    const Figures& figures = inputs.figures();
    return source.figure != nullptr && figures.in_row(*source.figure) &&
           figures.table_of(*source.figure) != figures.entries[inputs.entry()].record->table;
}

struct Pick {
    double loss = 0;  // against the best choice for each input
    int changed = 0;  // inputs that are not the best
    std::array<std::uint8_t, 8> choices{};
};

// Found by their scores alone, since working them costs far more. Those that differ from the best in one input come
// first, so that no input goes untried.
std::vector<Pick> best_picks(const std::vector<const Terms*>& choices, std::size_t most, double reach) {
    std::vector<Pick> picks{{}};
    for (std::size_t slot = 0; slot < choices.size(); ++slot) {
        const Terms& offers = *choices[slot];
        for (std::size_t at = 0, before = picks.size(); at < before; ++at) {
            for (std::size_t choice = 1; choice < offers.size(); ++choice) {
                Pick pick{picks[at].loss + offers.front()->score - offers[choice]->score, picks[at].changed + 1,
                          picks[at].choices};
                if (pick.loss > std::min(reach, pick.changed > 1 ? window_for_several : window)) break;
                pick.choices.at(slot) = static_cast<std::uint8_t>(choice);
                picks.push_back(pick);
            }
        }
        std::ranges::stable_sort(picks, {},
                                 [](const Pick& pick) { return pick.loss + (pick.changed > 1 ? window : 0); });
        picks.resize(std::min(picks.size(), most));
    }
    return picks;
}

// The others would be neither offered to another rule nor shown as what was expected, so they count only if they fit.
double loss_of_last_kept(std::vector<Pick> picks) {
    if (picks.size() <= most_kept) return HUGE_VAL;
    std::ranges::nth_element(picks, picks.begin() + most_kept, {}, &Pick::loss);
    return picks[most_kept].loss;
}

bool gives(const Rule& rule, const Terms& inputs, const Figure& target) {
    const Arguments arguments(inputs, 1);
    const Variant* piece = arguments.piece_of(rule);
    const Estimate value = piece != nullptr ? arguments.work(*piece) : Estimate::exactly(NAN);
    return std::ranges::any_of(target.senses, [&](const Sense& sense) {
        return &sense.quantity->root() == &rule.gives->root() &&
               status_of(target.number, sense, value) != Status::wrong;
    });
}

// Each further value that is as likely makes a fit with any one of them less telling.
void dilute(Terms& terms, const Weights& weights) {
    double rivals = 0;
    for (auto term = terms.begin(); term != terms.end(); ++term) {
        const double value = (*term)->value.value;
        const auto is_alike = [&](const TermPtr& other) {
            return std::abs(other->value.value - value) <= 0.01 * value;
        };
        if (std::none_of(terms.begin(), term, is_alike)) rivals += std::exp((*term)->score - terms.front()->score);
    }
    if (rivals < 1.2) return;
    for (TermPtr& term : terms) {
        Term diluted = *term;
        diluted.evidence.add(Clue::rivals, std::log(rivals));
        term = weighed(std::move(diluted), weights);
    }
}

}  // namespace

void apply(const Rule& rule, const Terms& inputs, std::size_t members, const Evidence& standing, const Weights& weights,
           Terms& results, bool with_readings) {
    const Arguments arguments(inputs, members);
    const Variant* piece = arguments.piece_of(rule);
    if (piece == nullptr) return;
    Term term{.source = Source::rule,
              .quantity = quantity_given(rule, inputs),
              .evidence = standing,
              .formula = mix(0, rule.index),
              .rules_used = rule.chain_bit,
              .families = family_bit(*rule.gives),
              .rule = &rule,
              .members = members};
    for (const TermPtr& input : inputs) {
        if (!rule.aggregates) term.formula = mix(term.formula, input->formula);
        term.rules_used |= input->rules_used;
        term.families |= input->families;
        term.local &= input->local || input->quantity->assumed_only;
    }
    term.evidence.add_if(!arguments.satisfy(rule.valid), Clue::out_of_range)
        .add_if(!arguments.satisfy(rule.usual), Clue::unusual_input);
    if (!rule.aggregates) weigh_factors(rule, inputs, term.evidence);
    const auto add = [&](const Variant& variant) {
        const Estimate value = arguments.work(variant);
        if (!value.is_finite()) return;
        auto made = std::make_shared<Term>(term);
        made->value = value;
        made->variant = &variant;
        made->inputs = inputs;
        weigh(*made, weights);
        results.push_back(std::move(made));
    };
    add(*piece);
    if (!with_readings) return;
    term.evidence.add(Clue::reading);
    // A laboratory applies a prescribed rounding to a whole column or not at all; and so it is with a deviation's sign.
    if (rule.prescribed || !rule.gives->within.empty()) term.formula = mix(term.formula, 1);
    for (const Variant& reading : rule.readings) add(reading);
}

bool Deriver::prints_its_own(const Quantity& quantity) const {
    return std::ranges::any_of(inputs_.figures().of(inputs_.entry()), [&](const Figure& figure) {
        return &figure != inputs_.target() && figure.is(quantity) &&
               (figure.reading->keyed || figure.sense().evidence.has(Clue::named));
    });
}

void Deriver::add_offer(const TermPtr& term, const Quantity& wanted, Terms& terms) const {
    const Quantity& kind = *term->quantity;
    const bool is_wider = term->is_leaf() && !wanted.distinct && wanted.parent == &kind;
    if (!kind.is_a(wanted) && !is_wider) return;
    if (&kind == &wanted && term->is_leaf()) return terms.push_back(term);
    Term offer = *term;
    offer.evidence.add_if(!term->is_leaf(), Clue::step)
        .add(Clue::assumed_over_printed, wanted.is_gain() && rests_on_custom(*term) ? 4 : 0)
        .add_if(!term->is_leaf() && term->members == 1 && wanted.adjusts && prints_its_own(wanted), Clue::shadowed)
        .add(Clue::shadowed, !term->is_leaf() && wanted.is_limit && prints_its_own(wanted) ? 0.6 : 0)
        .add(Clue::wider_kind, !is_wider                                  ? 0
                               : wanted.governs && prints_its_own(wanted) ? 2.5
                                                                          : 1)
        .add(Clue::stand_in, &kind == &wanted ? 0 : kind.stand_in_cost);
    terms.push_back(weighed(std::move(offer), weights_));
}

const Terms& Deriver::offers(const Quantity& quantity, int below_step) {
    const auto [known, is_new] = offers_.try_emplace({&quantity, below_step});
    if (!is_new) return known->second;
    const bool has_equation = inputs_.target() != nullptr && inputs_.target()->equation != nullptr;
    const std::size_t most = most_offers * (has_equation || quantity.from_bands ? equation_breadth : 1);
    const auto [given, is_unsought] = given_.try_emplace(&quantity);
    if (is_unsought) {
        for (const TermPtr& term : inputs_.printed(quantity)) add_offer(term, quantity, given->second);
        for (const TermPtr& term : inputs_.unprinted(quantity, given->second)) add_offer(term, quantity, given->second);
        keep_best(given->second, most, window);
        dilute(given->second, weights_);
    }
    Terms terms = given->second;
    for (const Rule* rule : inputs_.figures().rules_for(quantity)) {
        if (rule->step == 0 || rule->step >= below_step) continue;
        if (!rule->gives->is_a(quantity) && (!quantity.distinct || rule->gives->distinct)) continue;
        const Terms& all = results(*rule);
        for (const TermPtr& result : std::span(all).first(std::min(all.size(), most))) {
            if (!given->second.empty() && result->score + 1 < given->second.front()->score - window) break;
            add_offer(result, quantity, terms);
        }
    }
    keep_best(terms, most, window);
    // However many steps could be taken, the likeliest printed figure is tried as it stands.
    if (terms.size() == most && !given->second.empty() && std::ranges::count(terms, given->second.front()) == 0)
        terms.back() = given->second.front();
    return known->second = std::move(terms);
}

Evidence Deriver::standing_of(const Rule& rule) const {
    const Figures& figures = inputs_.figures();
    const Figure* target = inputs_.target();
    Evidence evidence;
    weigh_regulation(rule.under, target != nullptr ? std::span(target->tags) : std::span<const Tag* const>(),
                     figures.entries[inputs_.entry()], figures, evidence);
    const auto is_ignored = [&](const Figure& figure) {
        return figure.reading->keyed && figure.is(*rule.unless) && figure.base() > 1.001;
    };
    const auto row = figures.of(inputs_.entry());
    const auto ignored = rule.unless != nullptr ? std::ranges::find_if(row, is_ignored) : row.end();
    evidence.add(Clue::rule_cost, rule.cost);
    if (ignored == row.end()) return evidence;
    // A passage may give a gain for information, but hardly in two forms.
    const bool is_converted = ignored->is_worked() || !ignored->users.empty();
    return evidence.add(Clue::factor_ignored, figures.in_row(*ignored) ? 0.9 : is_converted ? 0.8 : 0.2);
}

void Deriver::combine(const Rule& rule, const Evidence& standing, double doubt, Terms& results) {
    // The last input is the likeliest to be absent, and the cheapest to look for.
    std::vector<const Terms*> choices(rule.inputs.size());
    for (std::size_t slot = choices.size(); slot-- > 0;) {
        choices[slot] = &offers(*rule.inputs[slot], rule.step > 0 ? rule.step : any_step);
        if (choices[slot]->empty()) return;
    }

    const bool has_equation = inputs_.target() != nullptr && inputs_.target()->equation != nullptr;
    Terms inputs(choices.size());
    std::size_t count = 0;
    const double reach = has_equation ? window : std::clamp(most_doubt - doubt, 1.0, window);
    const auto picks = best_picks(choices, most_results * (has_equation ? equation_breadth : 1), reach);
    const double likely = has_equation || inputs_.target() == nullptr ? HUGE_VAL : loss_of_last_kept(picks);
    for (const Pick& pick : picks) {
        for (std::size_t slot = 0; slot < inputs.size(); ++slot) inputs[slot] = (*choices[slot])[pick.choices.at(slot)];
        const auto is_applied = [&](const TermPtr& input) { return (input->rules_used & rule.chain_bit) != 0; };
        if (repeats_a_figure(inputs) || std::ranges::any_of(inputs, is_applied)) continue;
        if (!rule.gives->within.empty() && !inputs.empty() && is_of_other_table(principal_of(*inputs.front()), inputs_))
            continue;
        const bool with_readings = ++count <= most_with_readings;
        if (with_readings || pick.loss <= likely || gives(rule, inputs, *inputs_.target()))
            apply(rule, inputs, 1, standing, weights_, results, with_readings);
    }
}

// The other inputs of a sum stand after each member, or follow from its row.
bool Deriver::add_companions(const Rule& rule, Terms& members) {
    const std::size_t count = members.size();
    for (const Quantity* quantity : std::span(rule.inputs).subspan(1)) {
        for (std::size_t member = 0; member < count; ++member) {
            const Figure& figure = *members[member]->figure;
            TermPtr companion;
            for (const Figure& other : inputs_.figures().of(figure.entry)) {
                const bool is_its = other.reading->operand ? &other == &figure + 1 : other.is(*quantity);
                if (is_its && (!companion || companion->figure->position < figure.position))
                    companion = inputs_.offer(other, *quantity);
            }
            if (!companion) return false;
            members.push_back(std::move(companion));
        }
    }
    return true;
}

void Deriver::aggregate(const Rule& rule, const Evidence& standing, Terms& results) {
    for (Set& set : sets_for(rule, inputs_)) {
        const std::size_t members = set.members.size();
        if (members * rule.inputs.size() > Arguments::capacity || !add_companions(rule, set.members)) continue;
        set.evidence.add(standing);
        Terms applied;
        apply(rule, set.members, members, set.evidence, weights_, applied);
        for (const TermPtr& each : applied) {
            Term term = *each;
            term.formula = mix(term.formula, set.layout);
            term.local = set.is_laid_out;
            results.push_back(std::make_shared<const Term>(std::move(term)));
        }
    }
}

const Terms& Deriver::results(const Rule& rule, double doubt) {
    const auto [known, is_new] = results_.try_emplace(&rule);
    if (!is_new) return known->second;
    const Evidence standing = standing_of(rule);
    if (standing.score(weights_) < least_standing) return known->second;
    Terms terms;
    rule.aggregates ? aggregate(rule, standing, terms) : combine(rule, standing, doubt, terms);
    keep_best(terms, terms.size(), window + 2);
    return known->second = std::move(terms);
}

const Quantity* Deriver::missing_for(const Rule& rule) {
    const auto is_printed = [](const TermPtr& term) { return !rests_on_custom(*term); };
    for (const Quantity* input : rule.inputs) {
        if (std::ranges::none_of(offers(*input, rule.step > 0 ? rule.step : any_step), is_printed)) return input;
    }
    return nullptr;
}

}  // namespace rfaudit
