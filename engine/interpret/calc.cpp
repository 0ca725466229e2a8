#include "engine/interpret/calc.hpp"

#include <fmt/core.h>

#include "engine/interpret/derive.hpp"
#include "engine/interpret/reach.hpp"
#include "engine/rules/spelling.hpp"

namespace rfaudit {
namespace {

using GivenValues = std::vector<std::pair<std::string, std::string>>;

void add_readings(const std::string& name, std::string_view values, const Rulebook& rules, Record& record) {
    const Quantity* quantity = rules.quantity(name);
    if (quantity == nullptr)
        throw std::invalid_argument(fmt::format("'{}' is not a quantity{}", name, quantity_hint(name, rules)));
    for (std::size_t comma = 0; comma != std::string_view::npos; values.remove_prefix(comma + 1)) {
        comma = values.find(',');
        const Measure measure = rules.measure(values.substr(0, comma), *quantity);
        record.readings.push_back({.text = measure.text, .meanings = {{name, measure.unit->id}}, .keyed = true});
    }
}

// The given values as a one-row report under the rule's own regulation.
Report report_of(const Rule& rule, const GivenValues& given, const Rulebook& rules) {
    Report report;
    Record& record = report.records.emplace_back(Record{.table = 0});
    for (const auto& [name, values] : given) add_readings(name, values, rules, record);
    for (const Tag* tag : rule.under) report.tags.push_back(tag->id);
    return report;
}

bool is_given(const Term& term) {
    return term.source != Source::custom &&
           std::ranges::all_of(term.inputs, [](const TermPtr& input) { return is_given(*input); });
}

Terms inputs_for(const Rule& rule, const Figures& figures, Deriver& deriver) {
    Terms inputs;
    for (const Quantity* quantity : rule.inputs) {
        const std::size_t before = inputs.size();
        for (const Figure& figure : figures.all) {
            const bool wants_more = rule.aggregates || inputs.size() == before;
            if (figure.sense().quantity == quantity && wants_more)
                inputs.push_back(deriver.inputs().offer(figure, *quantity));
        }
        for (const TermPtr& offer : deriver.offers(*quantity, rule.step > 0 ? rule.step : Deriver::any_step)) {
            if (inputs.size() == before && is_given(*offer)) inputs.push_back(offer);
        }
        if (inputs.size() == before)
            throw std::invalid_argument(fmt::format("{} needs a value for {}", rule.id, quantity->id));
    }
    return inputs;
}

}  // namespace

Calculation calculate(const Rule& rule, const GivenValues& given, const Rulebook& rules, const Unit* unit) {
    const Report report = report_of(rule, given, rules);
    const Figures figures(report, rules, {});
    Surroundings surroundings(figures);
    Deriver deriver(surroundings, 0, nullptr);
    const Terms inputs = inputs_for(rule, figures, deriver);
    const std::size_t slots = std::max<std::size_t>(rule.inputs.size(), 1);
    if (inputs.size() % slots != 0 || inputs.size() > Arguments::capacity) {
        throw std::invalid_argument(
            fmt::format("the lists must be of one length, with at most {} values in all", Arguments::capacity));
    }
    Terms results;
    apply(rule, inputs, std::max<std::size_t>(inputs.size() / slots, 1), {}, rules.weights, results);
    if (results.empty() || !results.front()->variant->says.empty()) {
        throw std::invalid_argument(fmt::format("{} gives no result for these values{}", rule.id,
                                                rule.when ? "; it needs " + rule.when->text : ""));
    }
    const Term& result = *results.front();
    if (unit == nullptr) unit = result.variant->unit != nullptr ? result.variant->unit : rule.gives->units.front();
    return {unit->from_base(result.value.value), unit, working_of(result, *unit).text,
            !result.evidence.has(Clue::out_of_range) && is_in_scope(rule, deriver.inputs())};
}

}  // namespace rfaudit
