#include "engine/check/deriver.hpp"

namespace rfaudit {
namespace {

constexpr double step_cost = 0.3;
constexpr double reading_cost = 0.1;
constexpr double unusual_cost = 2;
constexpr double out_of_range_cost = 2;
constexpr double cost_window = 3.5;  // beyond the best, nothing is worth trying
constexpr std::size_t max_offers = 26;
constexpr std::size_t max_results = 400;

void keep_best(Terms& terms, std::size_t most) {
    std::ranges::stable_sort(terms, {}, [](const TermPtr& term) { return term->cost; });
    if (terms.size() > most) terms.resize(most);
    while (!terms.empty() && terms.back()->cost > std::max(terms.front()->cost, 0.0) + cost_window) terms.pop_back();
}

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

// Taking the gain off and putting it on again explains nothing.
bool undoes(const Rule& rule, const Rule& inner) {
    return rule.inputs.size() == inner.inputs.size() && !rule.inputs.empty() && rule.gives == inner.inputs.front() &&
           inner.gives == rule.inputs.front() &&
           std::equal(rule.inputs.begin() + 1, rule.inputs.end(), inner.inputs.begin() + 1);
}

bool repeats_a_fact(const Terms& inputs) {
    for (std::size_t i = 1; i < inputs.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (inputs[i]->fact != nullptr && inputs[i]->fact == inputs[j]->fact) return true;
        }
    }
    return false;
}

// "Tune-up power" may head a target, but only where the tolerance stands beside it.
bool adds_tolerance_twice(const Rule& rule, const Terms& inputs) {
    if (!rule.gives->governs || inputs.size() != 2 || !inputs.front()->quantity->governs) return false;
    return inputs.front()->local && !inputs.back()->local;
}

Term combined(const Rule& rule, const Terms& inputs, std::size_t members, const Standing& standing) {
    Term term{.source = Source::rule,
              .quantity = quantity_given(rule, inputs),
              .cost = step_cost + rule.cost + standing.cost,
              .formula = mix(3, rule.index),
              .rules_used = rule.chain_bit,
              .trust = standing.trust,
              .rule = &rule,
              .inputs = inputs,
              .members = members};
    for (const TermPtr& input : inputs) {
        term.cost += input->cost / static_cast<double>(members);
        term.formula = mix(term.formula, input->formula);
        term.rules_used |= input->rules_used;
        term.trust = std::max(term.trust, input->trust);
        term.local = term.local && input->local;
        term.soft = term.soft || input->soft;
    }
    if (rule.converts()) term.formula = inputs.front()->formula;
    return term;
}

// The other inputs of a sum come from each member's own record.
bool add_companions(const Rule& rule, const Scope& scope, Terms& inputs) {
    const std::size_t members = inputs.size();
    for (std::size_t slot = 1; slot < rule.inputs.size(); ++slot) {
        for (std::size_t member = 0; member < members; ++member) {
            const Fact* fact = inputs[member]->fact;
            if (fact == nullptr) return false;
            const auto facts = scope.ledger().facts_of(fact->record);
            const auto next = std::ranges::find_if(
                facts, [&](const Fact& each) { return each.position > fact->position && each.is(*rule.inputs[slot]); });
            inputs.push_back(next != facts.end()
                                 ? scope.offer(*next, *rule.inputs[slot])
                                 : Deriver(scope.ledger(), fact->record, scope.target()).likeliest(*rule.inputs[slot]));
            if (!inputs.back()) return false;
        }
    }
    return true;
}

void aggregate(const Rule& rule, const Scope& scope, const Standing& standing, Terms& results) {
    for (Group& group : groups_for(rule, scope)) {
        const std::size_t members = group.members.size();
        if (members * rule.inputs.size() > Arguments::capacity || !add_companions(rule, scope, group.members)) continue;
        Terms applied;
        apply(rule, group.members, members,
              {standing.cost + group.standing.cost, std::max(standing.trust, group.standing.trust)}, applied);
        for (const TermPtr& each : applied) {
            Term term = *each;
            term.local = group.local;
            if (group.layout != 0) term.formula = mix(group.layout, rule.index);
            if (!group.local) term.trust = Trust::guessed;
            results.push_back(std::make_shared<const Term>(std::move(term)));
        }
    }
}

}  // namespace

void apply(const Rule& rule, const Terms& inputs, std::size_t members, const Standing& standing, Terms& results) {
    const Arguments arguments(inputs, members);
    const Variant* piece = arguments.piece_of(rule);
    if (piece == nullptr) return;
    Term term = combined(rule, inputs, members, standing);
    term.in_range = arguments.satisfy(rule.valid);
    const bool is_usual = arguments.satisfy(rule.usual);
    // An assumption is there to make the usual reading possible, not an odd one.
    const auto is_assumed = [](const TermPtr& input) { return input->source == Source::custom; };
    if ((!term.in_range || !is_usual) && std::ranges::any_of(inputs, is_assumed)) return;
    term.cost += (term.in_range ? 0 : out_of_range_cost) + (is_usual ? 0 : unusual_cost);

    const auto add = [&](const Variant& variant) {
        term.value = arguments.work(variant);
        term.variant = &variant;
        if (term.value.is_finite()) results.push_back(std::make_shared<const Term>(term));
    };
    add(*piece);
    term.cost += reading_cost;
    // A laboratory either applies a prescribed rounding to a column or does not.
    if (rule.prescribed) term.formula = mix(term.formula, 1);
    for (const Variant& reading : rule.readings) add(reading);
}

const Terms& Deriver::printed(const Quantity& quantity) {
    const auto [entry, is_new] = printed_.try_emplace(&quantity);
    if (is_new) {
        entry->second = scope_.look_up(quantity);
        keep_best(entry->second, quantity.from_bands ? max_results : max_offers);
    }
    return entry->second;
}

const Terms& Deriver::offers(const Quantity& quantity, int below_step) {
    const auto [entry, is_new] = offers_.try_emplace({&quantity, below_step});
    if (!is_new) return entry->second;
    Terms terms = printed(quantity);
    const auto is_firm = [](const TermPtr& term) { return term->local && term->trust != Trust::guessed; };
    const bool in_row = scope_.ledger().entries[scope_.record()].is_row() && std::ranges::any_of(terms, is_firm);
    for (const Rule* rule : scope_.ledger().rules_for(quantity)) {
        if (rule->step == 0 || rule->step >= below_step) continue;
        // A limit that the row prints is the one that it uses.
        if (in_row && quantity.is_limit) break;
        if (!rule->gives->is_a(quantity) && !(quantity.distinct && !rule->gives->distinct)) continue;
        for (const TermPtr& result : results(*rule)) {
            if (!result->quantity->is_a(quantity) || (result->soft && quantity.declared_once)) continue;
            if (result->quantity == &quantity || result->quantity->reluctance <= 0) {
                terms.push_back(result);
            } else {
                Term reluctant = *result;
                reluctant.cost += result->quantity->reluctance;
                terms.push_back(std::make_shared<const Term>(std::move(reluctant)));
            }
        }
    }
    keep_best(terms, quantity.from_bands ? max_results : max_offers);
    return entry->second = std::move(terms);
}

TermPtr Deriver::likeliest(const Quantity& quantity) {
    const Terms& all = offers(quantity);
    const auto found = std::ranges::find_if(all, [](const TermPtr& term) { return term->trust != Trust::guessed; });
    return found == all.end() ? nullptr : *found;
}

bool Deriver::is_barred(const Rule& rule) const {
    if (rule.unless == nullptr || !scope_.ledger().entries[scope_.record()].is_row()) return false;
    const auto facts = scope_.ledger().facts_of(scope_.record());
    const auto is_printed = [&](const Fact& fact) { return &fact != scope_.target() && fact.is(*rule.gives); };
    const auto bars = [&](const Fact& fact) {
        return fact.is(*rule.unless) && fact.reading->keyed && fact.base() > 1.001;
    };
    return std::ranges::any_of(facts, bars) && std::ranges::none_of(facts, is_printed);
}

void Deriver::combine(const Rule& rule, const Standing& standing, Terms& results) {
    // The last input is the likeliest to be absent, and the cheapest to look for.
    std::vector<const Terms*> choices(rule.inputs.size());
    for (std::size_t slot = choices.size(); slot-- > 0;) {
        const Quantity& input = *rule.inputs[slot];
        choices[slot] = rule.converts() ? &printed(input) : &offers(input, rule.step > 0 ? rule.step : any_step);
        if (choices[slot]->empty()) return;
    }
    Terms inputs(choices.size());
    const auto choose = [&](const auto& self, std::size_t slot, double slack) -> void {
        if (slot == inputs.size()) {
            if (!repeats_a_fact(inputs) && !adds_tolerance_twice(rule, inputs))
                apply(rule, inputs, 1, standing, results);
            return;
        }
        for (const TermPtr& choice : *choices[slot]) {
            const double extra = choice->cost - choices[slot]->front()->cost;
            if (extra > slack || results.size() >= 4 * max_results) break;
            if ((choice->rules_used & rule.chain_bit) != 0 && choice->quantity->is_a(rule.gives->root())) continue;
            if (choice->rule != nullptr && undoes(rule, *choice->rule)) continue;
            inputs[slot] = choice;
            self(self, slot + 1, slack - extra);
        }
    };
    choose(choose, 0, cost_window);
}

const Terms& Deriver::results(const Rule& rule) {
    const auto [entry, is_new] = results_.try_emplace(&rule);
    if (!is_new) return entry->second;
    const auto standing = scope_.standing(rule.under);
    if (!standing || is_barred(rule)) return entry->second;
    Terms terms;
    if (rule.aggregates) {
        aggregate(rule, scope_, *standing, terms);
    } else {
        combine(rule, *standing, terms);
    }
    keep_best(terms, max_results);
    return entry->second = std::move(terms);
}

const Quantity* Deriver::missing_for(const Rule& rule) {
    for (const Quantity* input : rule.inputs) {
        const auto is_firm = [](const TermPtr& term) { return !term->soft && term->trust != Trust::guessed; };
        if (std::ranges::none_of(offers(*input, rule.step > 0 ? rule.step : any_step), is_firm)) return input;
    }
    return nullptr;
}

}  // namespace rfaudit
