#include "engine/interpret/term.hpp"

#include <limits>

#include "engine/interpret/figures.hpp"

namespace rfaudit {
namespace {

const Unit base_unit;

Working leaf_working(const Term& term) {
    const double number = term.unit->from_base(term.value.value);
    const bool as_printed =
        term.figure != nullptr && std::abs(term.figure->number.value - number) <= 1e-9 * (std::abs(number) + 1e-3);
    return {as_printed ? term.figure->reading->text : format_number(number, term.figure != nullptr ? 5 : 7)};
}

// A variable outside a unit function stands in a ratio, or is dimensionless: any one unit will do.
const Unit& common_unit(const Term& term, const Term& input) {
    if (input.quantity->dimension.empty()) return base_unit;
    const Term& first = *term.inputs.front();
    const bool is_linear = first.is_leaf() && !first.unit->is_logarithmic();
    if (is_linear && first.unit->dimension == input.quantity->dimension) return *first.unit;
    return **std::ranges::find_if(input.quantity->units, [&](const Unit* unit) {
        return !unit->is_logarithmic() || unit == input.quantity->units.back();
    });
}

// Other inputs can fall into another piece of the rule.
const Variant& variant_for(const Term& term, const Arguments& arguments) {
    const Variant* piece = term.variant->says.empty() ? nullptr : term.variant;
    if (piece == nullptr || !arguments.satisfy(piece->when)) piece = arguments.piece_of(*term.rule);
    return piece != nullptr ? *piece : *term.variant;
}

}  // namespace

void weigh(Term& term, const Weights& weights) {
    term.score = term.evidence.score(weights);
    for (const TermPtr& input : term.inputs) term.score += input->score / static_cast<double>(term.members);
}

TermPtr weighed(Term term, const Weights& weights) {
    weigh(term, weights);
    return std::make_shared<const Term>(std::move(term));
}

void keep_best(Terms& terms, std::size_t most, double window) {
    std::ranges::stable_sort(terms, std::greater<>(), [](const TermPtr& term) { return term->score; });
    if (terms.size() > most) terms.resize(most);
    while (!terms.empty() && terms.back()->score < terms.front()->score - window) terms.pop_back();
}

Arguments::Arguments(std::span<const TermPtr> inputs, std::size_t members) {
    lay_out(inputs.size(), members);
    for (std::size_t i = 0; i < inputs.size(); ++i) values_[i] = inputs[i]->value;
}

Arguments::Arguments(std::span<const Estimate> values, std::size_t members) {
    lay_out(values.size(), members);
    std::ranges::copy(values, values_.begin());
}

void Arguments::lay_out(std::size_t count, std::size_t members) {
    if (count > few_.size()) many_.resize(count);
    values_ = many_.empty() ? std::span<Estimate>(few_) : many_;
    slot_count_ = count / members;
    for (std::size_t slot = 0; slot < slot_count_; ++slot) slots_.at(slot) = values_.subspan(slot * members, members);
}

bool Arguments::satisfy(const std::optional<Formula>& condition) const {
    return !condition || holds(condition->root, bindings());
}

Estimate Arguments::work(const Variant& variant) const {
    if (!satisfy(variant.when)) return Estimate::exactly(std::numeric_limits<double>::quiet_NaN());
    const Estimate value = evaluate(variant.formula.root, bindings());
    return variant.unit != nullptr ? variant.unit->to_base(value) : value;
}

const Variant* Arguments::piece_of(const Rule& rule) const {
    if (!satisfy(rule.when)) return nullptr;
    const auto piece = std::ranges::find_if(rule.pieces, [&](const Variant& each) { return satisfy(each.when); });
    return piece == rule.pieces.end() ? nullptr : &*piece;
}

TermPtr substituted(const TermPtr& term, const std::function<TermPtr(const TermPtr&)>& instead) {
    if (TermPtr other = instead(term)) return other;
    if (term->rule == nullptr) return term;
    Term again = *term;
    for (TermPtr& input : again.inputs) input = substituted(input, instead);
    if (again.inputs == term->inputs) return term;
    const Arguments arguments(again.inputs, again.members);
    again.variant = &variant_for(again, arguments);
    again.value = arguments.work(*again.variant);
    return std::make_shared<const Term>(std::move(again));
}

Estimate value_with(const Term& term, const Term& part, const Estimate& instead) {
    if (&term == &part) return instead;
    if (term.rule == nullptr) return term.value;
    std::vector<Estimate> values;
    values.reserve(term.inputs.size());
    for (const TermPtr& input : term.inputs) values.push_back(value_with(*input, part, instead));
    const Arguments arguments(values, term.members);
    return arguments.work(variant_for(term, arguments));
}

const Term& principal_of(const Term& term) {
    return term.inputs.empty() ? term : principal_of(*term.inputs.front());
}

Working working_of(const Term& term, const Unit& unit) {
    if (term.source == Source::equation) return convert({term.written, Working::sum}, *term.unit, unit);
    if (term.rule == nullptr) return convert(leaf_working(term), *term.unit, unit);
    const Variant* variant = term.variant;
    if (variant->formula.root.op == Op::variable) return working_of(*term.inputs.front(), unit);
    const auto show = [&](std::size_t slot, std::size_t member, const Unit* wanted) {
        const Term& input = *term.inputs[slot * term.members + member];
        return working_of(input, wanted != nullptr ? *wanted : common_unit(term, input));
    };
    const Working working = render(variant->formula.root, show, term.members);
    if (variant->unit != nullptr) return convert(working, *variant->unit, unit);
    return convert(working, term.quantity->dimension.empty() ? base_unit : common_unit(term, term), unit);
}

}  // namespace rfaudit
