// An audit holds results and not their terms, so the report is interpreted once more. Few applications need that.
#include "engine/application/rework.hpp"

#include "engine/device/parts.hpp"
#include "engine/interpret/calc.hpp"
#include "engine/interpret/interpret.hpp"
#include "engine/rules/application_rules.hpp"

namespace rfaudit::application {
namespace {

TermPtr leaf_like(const Term& part, double value, const Unit* unit) {
    return std::make_shared<const Term>(
        Term{.source = Source::reviewer, .quantity = part.quantity, .value = Estimate::exactly(value), .unit = unit});
}

std::optional<Exposure> by_route(const ComplianceRoute& route, const Transmission& transmission,
                                 const Rulebook& rules) {
    const auto exact = [](double value, const char* unit) { return format_number(value, 5) + unit; };
    const std::vector<std::pair<std::string, std::string>> given{
        {"power", exact(transmission.power, " mW")},
        {"gain", exact(10 * std::log10(transmission.gain), " dBi")},
        {"frequency", exact(transmission.frequency, " MHz")},
        {"distance", exact(transmission.distance, " mm")}};
    try {
        const Calculation limit = calculate(*route.limit, given, rules);
        const double power = limit.unit->from_base(transmission.power);
        const Calculation value = route.value != nullptr ? calculate(*route.value, given, rules, limit.unit)
                                                         : Calculation{power, limit.unit, format_number(power, 5)};
        if (!limit.valid || !value.valid) return {};
        return Exposure{.name = (route.value != nullptr ? route.value->gives : rules.quantity("power"))->name,
                        .unit = limit.unit->id,
                        .recomputed = value.value,
                        .limit = limit.value,
                        .margin_db = 10 * std::log10(limit.value / value.value),
                        .passes = value.value <= limit.value,
                        .rule = route.limit->id,
                        .working = value.working};
    } catch (const std::invalid_argument&) {
        return {};  // the rule gives nothing at this frequency or distance
    }
}

}  // namespace

struct Reworker::Worked {
    Worked(const Exhibit& report, const Audit& of, const Rulebook& rules)
        : audit(of), figures(report.report, rules, supplied_by(report.assumed, rules)), kinds(rules) {
        interpret(figures, false);
        evaluations = evaluate_device(figures).all;
        if (evaluations.size() != audit.exposures.size()) evaluations.clear();
    }

    [[nodiscard]] Anatomy anatomy(std::size_t at) const {
        return at < evaluations.size() ? anatomy_of(evaluations[at].as_evaluated, kinds) : Anatomy{};
    }

    [[nodiscard]] Exposure with(std::size_t at, const std::function<TermPtr(const TermPtr&)>& instead) const {
        const Evaluation& evaluation = evaluations.at(at);
        const Assessment again = assess(substituted(evaluation.as_evaluated.value, instead),
                                        substituted(evaluation.as_evaluated.limit, instead), figures.rules.weights);
        const Unit& unit = *evaluation.unit;
        Exposure exposure = audit.exposures.at(at);
        exposure.recomputed = unit.from_base(again.value->value.value);
        exposure.limit = unit.from_base(again.limit->value.value);
        exposure.margin_db = again.margin_db();
        exposure.passes = !again.exceeds();
        exposure.working = working_of(*again.value, unit).text;
        exposure.inputs.clear();
        exposure.as_declared = false;
        return exposure;
    }

    [[nodiscard]] Exposure with(std::size_t at, const Term* part, const TermPtr& other) const {
        return with(at, [&](const TermPtr& each) { return each.get() == part ? other : nullptr; });
    }

    const Audit& audit;
    Figures figures;
    Kinds kinds;
    std::vector<Evaluation> evaluations;
};

Reworker::Reworker(const Exhibit& report, const Audit& audit, const Rulebook& rules)
    : worked_(std::make_unique<Worked>(report, audit, rules)) {}

Reworker::~Reworker() = default;

std::optional<Exposure> Reworker::with_power_times(std::size_t exposure, double factor) const {
    const Term* power = worked_->anatomy(exposure).power;
    if (power == nullptr) return {};
    return worked_->with(exposure, power,
                         leaf_like(*power, power->value.value * factor, worked_->figures.rules.unit("dBm")));
}

std::optional<Exposure> Reworker::with_gain(std::size_t exposure, const Fact& gain) const {
    const Anatomy anatomy = worked_->anatomy(exposure);
    if (anatomy.gain != nullptr) {
        return worked_->with(exposure, anatomy.gain,
                             leaf_like(*anatomy.gain, gain.value.value, worked_->figures.rules.unit("dBi")));
    }
    if (anatomy.power == nullptr || anatomy.power->quantity->distinct) return {};
    // Either the power was taken as radiated, or the method goes by the conducted power alone.
    return with_power_times(exposure, anatomy.no_gain != nullptr ? gain.value.value : 1);
}

std::optional<Exposure> Reworker::with_distance(std::size_t exposure, const Fact& distance) const {
    if (worked_->anatomy(exposure).distance == nullptr) return {};
    // The value and the limit may each have a copy of it.
    return worked_->with(exposure, [&](const TermPtr& part) {
        const bool is_it = part->quantity == &worked_->kinds.distance;
        return is_it ? leaf_like(*part, distance.value.value, worked_->figures.rules.unit(distance.unit)) : nullptr;
    });
}

std::optional<Exposure> by_best_route(const Transmission& transmission, const Rulebook& rules) {
    std::optional<Exposure> best;
    for (const ComplianceRoute& route : rules.application->routes) {
        const bool is_too_far = route.below_mm > 0 && transmission.distance >= route.below_mm;
        if (transmission.distance < route.least_mm || is_too_far) continue;
        auto exposure = by_route(route, transmission, rules);
        if (exposure && (!best || exposure->margin_db > best->margin_db)) best = std::move(exposure);
    }
    return best;
}

}  // namespace rfaudit::application
