// Points of method: the arithmetic may be right and the evaluation still open to question.
#include <fmt/core.h>

#include <set>

#include "engine/check/deriver.hpp"
#include "engine/check/findings.hpp"

namespace rfaudit {
namespace {

constexpr double usual_tolerance_db = 1;

class MethodJudge {
  public:
    MethodJudge(const Ledger& ledger, Audit& audit)
        : ledger_(ledger), messages_(ledger.rules.messages), audit_(audit) {}

    void judge(const std::vector<Assessment>& assessments) {
        for (std::size_t record = 0; record < ledger_.entries.size(); ++record) judge_record(record);
        for (const Assessment& assessment : assessments) {
            check_tune_up(assessment);
            if (assessment.passes() && assessment.firm) check_band_edges(assessment);
        }
    }

  private:
    // One finding for a point, however many rows share it.
    void raise(const std::string& rule, const Fact& fact, const std::string& message, const std::string& cites = {},
               Severity severity = Severity::warning) {
        if (raised_.emplace(rule, ledger_.table_of(fact.record)).second)
            audit_.findings.push_back({rule, severity, fact.reading->place, message, cites});
    }

    void judge_record(std::size_t record) {
        std::vector<const Term*> parts;
        for (const Fact& fact : ledger_.facts_of(record)) {
            if (!fact.term) continue;
            visit(
                *fact.term, [&](const Term& part) { parts.push_back(&part); }, true);
            if (const Rule* rule = fact.term->rule; rule != nullptr && rule->valid && !fact.term->in_range) {
                raise("method.out-of-range", fact, messages_.say("method.out-of-range", {{"range", rule->valid->text}}),
                      rule->cites);
            }
        }
        for (const MethodWarning& warning : ledger_.rules.warnings) check(warning, record, parts);
        for (const Term* part : parts) {
            if (part->source == Source::printed && part->fact->record == record) check_declared(*part->fact);
        }
    }

    // A value that the record's calculations use; else one that it prints; else, beside a calculation, one it can see.
    static TermPtr value_for(const Quantity& quantity, const std::vector<const Term*>& parts, Deriver& deriver,
                             bool may_be_outside) {
        for (const Term* part : parts) {
            if (may_be_outside && part->rule == nullptr && part->quantity == &quantity)
                return std::make_shared<const Term>(*part);
        }
        for (const TermPtr& offer : deriver.offers(quantity, quantity.governs ? Deriver::any_step : 0)) {
            const bool is_near = offer->local || (may_be_outside && quantity.declared_once);
            const bool is_wrong = offer->fact != nullptr && offer->fact->status == Status::wrong;
            if (offer->trust != Trust::guessed && is_near && !offer->soft && !is_wrong) return offer;
        }
        return nullptr;
    }

    void check(const MethodWarning& warning, std::size_t record, const std::vector<const Term*>& parts) {
        const auto uses_any = [&](const std::vector<std::string>& ids) {
            return std::ranges::any_of(parts, [&](const Term* part) {
                return part->rule != nullptr && std::ranges::count(ids, part->rule->id) > 0;
            });
        };
        const auto facts = ledger_.facts_of(record);
        const auto prints = [&](const Quantity* input) {
            return std::ranges::any_of(facts, [&](const Fact& fact) { return fact.is(input->root()); });
        };
        if (warning.with.empty() ? !std::ranges::all_of(warning.inputs, prints) : !uses_any(warning.with)) return;
        Deriver deriver(ledger_, record);
        if (uses_any(warning.without) || !deriver.scope().standing(warning.under)) return;
        Terms inputs;
        for (const Quantity* input : warning.inputs) {
            inputs.push_back(value_for(*input, parts, deriver, !warning.with.empty()));
            if (!inputs.back()) return;
        }
        if (!Arguments(inputs, 1).satisfy(warning.when)) return;
        const auto value_of = [&](std::string_view name) {
            const auto slot = std::ranges::find(warning.inputs, name, &Quantity::id) - warning.inputs.begin();
            if (slot == std::ssize(inputs)) return std::string(name);
            const Term& input = *inputs[static_cast<std::size_t>(slot)];
            const Unit* unit = input.unit != nullptr ? input.unit : input.variant->unit;
            return with_unit(input.value.value, unit != nullptr ? *unit : *input.quantity->units.front());
        };
        const auto shown = std::ranges::find_if(
            inputs, [&](const TermPtr& input) { return input->fact != nullptr && input->fact->record == record; });
        raise(warning.id, shown != inputs.end() ? *(*shown)->fact : facts.back(), fill(warning.says, value_of),
              warning.cites, warning.note ? Severity::note : Severity::warning);
    }

    // A row's gain or distance that is none of those which the text declares.
    void check_declared(const Fact& fact) {
        if (fact.term || !ledger_.in_row(fact) || fact.senses.size() != 1 || !fact.sense().quantity->declared_once)
            return;
        const Quantity& quantity = *fact.sense().quantity;
        const Fact* declared = nullptr;
        const auto& family = ledger_.family(quantity);
        if (!contradictions_.emplace(fact.reading->series, fact.number.value).second) return;
        for (const Fact* other : family) {
            if (ledger_.in_row(*other) || !other->is(quantity) || other->term || other->reading->operand) continue;
            if (other->as_input(other->sense()).meets(fact.sense().unit->to_base(fact.number.interval()))) return;
            // A far smaller distance is that of something else, such as a probe.
            const bool is_alike = other->base() > fact.base() / 5;
            if (declared == nullptr && other->reading->keyed && other->sense().trust == Trust::named && is_alike)
                declared = other;
        }
        // A row that takes a worse value than the declared one is on the safe side.
        if (declared == nullptr || (declared->base() < fact.base()) == quantity.dimension.empty()) return;
        raise("method.contradicts-declared", fact,
              messages_.say("method.contradicts",
                            {{"name", quantity.name},
                             {"value", with_unit(stated_text(fact), *fact.sense().unit)},
                             {"declared", with_unit(stated_text(*declared), *declared->sense().unit)},
                             {"page", std::to_string(declared->reading->place.page)}}));
    }

    [[nodiscard]] bool states_tolerance() {
        if (!states_tolerance_) {
            states_tolerance_ = std::ranges::any_of(ledger_.facts, [](const Fact& fact) {
                return !fact.senses.empty() && (fact.sense().quantity->governs ||
                                                fact.sense().quantity == fact.sense().quantity->root().nominal);
            });
        }
        return *states_tolerance_;
    }

    void check_tune_up(const Assessment& assessment) {
        const Fact& fact = *assessment.fact;
        if (const auto shortfall = shortfall_of(*assessment.term, fact.record, ledger_)) {
            const Unit& unit = *shortfall->used->unit;
            raise("method.tune-up-unused", fact,
                  messages_.say("method.tune-up-unused", {{"used", with_unit(shortfall->used->value.value, unit)},
                                                          {"maximum", with_unit(shortfall->maximum, unit)}}));
        }
        const bool is_distance = assessment.quantity->is_solved_for();
        if (assessment.passes() && assessment.margin_db() < usual_tolerance_db && !is_distance && !states_tolerance()) {
            raise("method.no-tolerance", fact,
                  messages_.say("method.no-tolerance", {{"margin", fmt::format("{:.2f}", assessment.margin_db())}}));
        }
    }

    // The same power at the ends of the band, where the report evaluates neither end.
    void check_band_edges(const Assessment& assessment) {
        const Term* frequency = nullptr;
        const auto find = [&](const Term& part) {
            frequency = part.quantity->from_bands && part.fact != nullptr ? &part : frequency;
        };
        visit(*assessment.term, find, true);
        visit(*assessment.limit_term, find, true);
        if (frequency == nullptr || assessment.margin_db() > 3) return;
        for (const double edge : edges_round(*frequency, assessment.fact->record)) {
            const auto is_evaluated = [&](const Fact* other) {
                return other->used && other->is(*frequency->quantity) && std::abs(other->base() - edge) < 0.002 * edge;
            };
            if (std::ranges::any_of(ledger_.family(*frequency->quantity), is_evaluated)) continue;
            const auto at_edge = [&](const Term& part) {
                return part.quantity->from_bands ? std::optional(Estimate::exactly(edge)) : std::nullopt;
            };
            const double limit = judged_value(*assessment.limit_term, assessment.fact->record, 0, ledger_, at_edge);
            const double value = judged_value(*assessment.term, assessment.fact->record, limit, ledger_, at_edge);
            if (value <= limit * (1 + 1e-9)) continue;
            raise(
                "method.worst-channel", *assessment.fact,
                messages_.say("method.band-edge", {{"frequency", with_unit(edge, *frequency->quantity->units.front())},
                                                   {"name", assessment.quantity->name},
                                                   {"value", with_unit(value, *assessment.unit)},
                                                   {"limit", with_unit(limit, *assessment.unit)}}));
        }
    }

    [[nodiscard]] std::vector<double> edges_round(const Term& frequency, std::size_t record) const {
        const double channel = frequency.value.value;
        for (const Fact* low : ledger_.family(*frequency.quantity)) {
            if (!low->reading->range_end || low->position + 1 == ledger_.facts.size() || !low->is(*frequency.quantity))
                continue;
            const Fact& high = ledger_.facts[low->position + 1];
            const bool is_band =
                high.reading->range_end && high.is(*frequency.quantity) && high.base() < 1.25 * low->base();
            if (is_band && low->base() <= channel && channel <= high.base()) return {low->base(), high.base()};
        }
        for (const BandPlan* band : ledger_.entries[record].bands) {
            if (band->lower_edge <= channel && channel <= band->upper_edge) return {band->lowest, band->highest};
        }
        return {};
    }

    const Ledger& ledger_;
    const Messages& messages_;
    Audit& audit_;
    std::set<std::pair<std::string, int>> raised_;
    std::set<std::pair<int, double>> contradictions_;
    std::optional<bool> states_tolerance_;
};

}  // namespace

void add_method_warnings(const Ledger& ledger, const std::vector<Assessment>& assessments, Audit& audit) {
    MethodJudge(ledger, audit).judge(assessments);
}

}  // namespace rfaudit
