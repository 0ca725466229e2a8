#include "engine/check/term.hpp"

#include <limits>

#include "engine/check/ledger.hpp"

namespace rfaudit {
namespace {

const Unit base_unit;

Working leaf_working(const Term& term) {
    const double number = term.unit->from_base(term.value.value);
    const bool as_printed =
        term.fact != nullptr && std::abs(term.fact->number.value - number) <= 1e-9 * (std::abs(number) + 1e-3);
    return {as_printed ? term.fact->reading->text : format_number(number, term.fact != nullptr ? 5 : 7)};
}

// A variable outside a unit function stands in a ratio, or is dimensionless: any one unit will do.
const Unit& common_unit(const Term& term, const Term& input) {
    if (input.quantity->dimension.empty()) return base_unit;
    const Term& first = *term.inputs.front();
    const bool is_linear = first.rule == nullptr && !first.unit->is_logarithmic();
    if (is_linear && first.unit->dimension == input.quantity->dimension) return *first.unit;
    return **std::ranges::find_if(input.quantity->units, [&](const Unit* unit) {
        return !unit->is_logarithmic() || unit == input.quantity->units.back();
    });
}

}  // namespace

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

Estimate rework(const Term& term, const Replace& replace, const Variant* variant) {
    if (const auto replaced = replace(term)) return *replaced;
    if (term.rule == nullptr) return term.value;
    std::vector<Estimate> values;
    values.reserve(term.inputs.size());
    for (const TermPtr& input : term.inputs) values.push_back(rework(*input, replace));
    const Arguments arguments(values, term.members);
    if (variant == nullptr) variant = term.variant;
    // Other inputs can fall into another piece of the rule.
    const Variant* piece = arguments.satisfy(variant->when) ? variant : arguments.piece_of(*term.rule);
    return arguments.work(piece != nullptr ? *piece : *variant);
}

void visit(const Term& term, const std::function<void(const Term&)>& visitor, bool through_facts) {
    visitor(term);
    for (const TermPtr& input : term.inputs) visit(*input, visitor, through_facts);
    if (through_facts && term.source == Source::printed && term.fact->source().term) {
        visit(*term.fact->source().term, visitor, true);
    }
}

bool is_governed(const Term& term) {
    bool governed = false;
    visit(
        term, [&](const Term& part) { governed = governed || part.quantity->governs; }, true);
    return governed;
}

const Term& principal_of(const Term& term) {
    return term.inputs.empty() ? term : principal_of(*term.inputs.front());
}

Working working_of(const Term& term, const Unit& unit, const Variant* variant) {
    if (term.source == Source::equation) return {term.fact->worked_step, Working::sum};
    if (term.rule == nullptr) return convert(leaf_working(term), *term.unit, unit);
    if (variant == nullptr) variant = term.variant;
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
