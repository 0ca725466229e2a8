#include "engine/application/spectrum.hpp"

#include <algorithm>

namespace rfaudit::application {
namespace {

using Plans = std::vector<const BandPlan*>;

constexpr double edge_slack = 0.002;  // a channel is often printed to the nearest MHz

Plans plans_of(const PlanIds& ids, const Rulebook& rules) {
    Plans plans;
    for (const std::string& id : ids) {
        const BandPlan* plan = rules.band(id);
        if (plan != nullptr && std::ranges::count(plans, plan) == 0) plans.push_back(plan);
    }
    return plans;
}

bool is_among(const BandPlan* plan, const PlanIds& ids) {
    const auto names_it = [&](const std::string& id) { return id == plan->id || id == plan->radio; };
    return std::ranges::any_of(ids, names_it);
}

// Unless that would leave none.
void prefer(Plans& plans, const std::function<bool(const BandPlan*)>& test) {
    if (std::ranges::any_of(plans, test)) std::erase_if(plans, std::not_fn(test));
}

// A range may be that of an antenna, and so be wider than the band.
bool holds(const BandPlan& plan, const Spectrum& printed) {
    const double overlap = std::min(plan.upper_edge, printed.high) - std::max(plan.lower_edge, printed.low);
    const double narrower = std::min(plan.upper_edge - plan.lower_edge, printed.high - printed.low);
    return overlap >= narrower / 2 - edge_slack * printed.low * (narrower > 0 ? 0 : 1);
}

// Such as UWB: it lies over many others, and counts only where it is named.
bool is_wide(const BandPlan& plan) {
    return plan.upper_edge > 2 * plan.lower_edge;
}

// Some countries allow two channels above the usual highest.
bool can_tune_to(const BandPlan& plan, const Spectrum& printed) {
    const bool is_edge = printed.low <= plan.lower_edge || printed.high >= plan.upper_edge;
    if (plan.radio != plan.id || plan.lowest == 0 || is_edge) return true;
    return printed.low >= plan.lowest * (1 - edge_slack) && printed.high <= plan.highest * 1.005;
}

bool is_usual_channel(const BandPlan& plan, double frequency) {
    const auto is_it = [&](double channel) { return nearly_equal(channel, frequency); };
    return is_it(plan.lowest) || is_it(plan.highest) || std::ranges::any_of(plan.middle, is_it);
}

bool spans_exactly(const BandPlan& plan, const Spectrum& printed) {
    const auto is_near = [](double one, double other) { return std::abs(one - other) <= edge_slack * one; };
    return printed.high > printed.low && printed.low > plan.lower_edge && is_near(plan.lowest, printed.low) &&
           is_near(plan.highest, printed.high);
}

Plans plans_at(const Spectrum& printed, const PlanIds& nearby, const PlanIds& anywhere, const Rulebook& rules) {
    Plans plans;
    for (const BandPlan& plan : rules.bands) {
        const bool is_named = std::ranges::count(printed.plans, plan.id) + std::ranges::count(anywhere, plan.id) > 0;
        const bool may_count = !is_wide(plan) || (is_named && plan.lowest > 0);
        if (may_count && holds(plan, printed)) plans.push_back(&plan);
    }
    // A report may work a band that it names at a round frequency beside it.
    if (std::ranges::none_of(plans, [&](const BandPlan* plan) { return is_among(plan, printed.plans); })) {
        std::ranges::copy_if(plans_of(printed.plans, rules), std::back_inserter(plans), [&](const BandPlan* plan) {
            return printed.high > plan->lower_edge * 0.96 && printed.low < plan->upper_edge * 1.01;
        });
    }
    prefer(plans, [&](const BandPlan* plan) { return is_among(plan, printed.plans); });
    prefer(plans, [&](const BandPlan* plan) { return !is_among(plan, rules.application->abroad); });
    prefer(plans,
           [&](const BandPlan* plan) { return printed.high >= plan->lower_edge && printed.low <= plan->upper_edge; });
    prefer(plans, [&](const BandPlan* plan) { return can_tune_to(*plan, printed); });
    prefer(plans, [&](const BandPlan* plan) { return spans_exactly(*plan, printed); });
    // Plans of one radio overlap, and their channels tell nothing.
    prefer(plans, [&](const BandPlan* plan) {
        return plan->radio == plan->id && is_among(plan, anywhere) && is_usual_channel(*plan, printed.low);
    });
    prefer(plans, [&](const BandPlan* plan) { return is_among(plan, nearby); });
    return plans;
}

bool overlap(const BandPlan& one, const BandPlan& other) {
    return one.radio == other.radio && one.lower_edge < other.upper_edge && other.lower_edge < one.upper_edge;
}

// For frequencies that no plan has.
bool are_near(const Spectrum& one, const Spectrum& other, const Rulebook& rules) {
    const double reach = other.plans.empty() ? 1.15 : 1.03;
    if (other.low > 0) return one.low < other.high * reach && other.low < one.high * reach;
    return std::ranges::any_of(plans_of(other.plans, rules), [&](const BandPlan* plan) { return holds(*plan, one); });
}

bool share_a_part(const Spectrum& one, const Spectrum& other, const ApplicationRules& rules) {
    if (one.low == 0 || other.low == 0) return false;
    const auto part = [&](double frequency) { return std::ranges::lower_bound(rules.sub_bands, frequency); };
    return part(one.low + 1) <= part(other.high) && part(other.low + 1) <= part(one.high);
}

}  // namespace

PlanIds plans_in(std::string_view text, const Rulebook& rules) {
    PlanIds ids;
    for (const BandPlan* plan : rules.bands_in(text)) ids.push_back(plan->id);
    return ids;
}

Spectrum narrowed(Spectrum printed, const PlanIds& nearby, const PlanIds& anywhere, const Rulebook& rules) {
    Plans plans = printed.low > 0 ? plans_at(printed, nearby, anywhere, rules)
                                  : plans_of(printed.plans.empty() ? nearby : printed.plans, rules);
    if (printed.low == 0) prefer(plans, [&](const BandPlan* plan) { return is_among(plan, nearby); });
    printed.plans.clear();
    for (const BandPlan* plan : plans) printed.plans.push_back(plan->id);
    return printed;
}

Closeness closeness(const Spectrum& one, const Spectrum& other, const Rulebook& rules) {
    if (!one.is_known() || !other.is_known()) return Closeness::overlapping;
    if (one.plans.empty()) return are_near(one, other, rules) ? Closeness::overlapping : Closeness::apart;
    if (other.plans.empty()) return closeness(other, one, rules);
    if (std::ranges::find_first_of(one.plans, other.plans) != one.plans.end()) {
        const bool is_sure = one.plans.size() == 1 && other.plans.size() == 1;
        return is_sure && share_a_part(one, other, *rules.application) ? Closeness::same_part : Closeness::same_plan;
    }
    for (const BandPlan* plan : plans_of(one.plans, rules)) {
        const auto overlaps = [&](const BandPlan* each) { return overlap(*plan, *each); };
        if (std::ranges::any_of(plans_of(other.plans, rules), overlaps)) return Closeness::overlapping;
    }
    return Closeness::apart;
}

bool is_abroad(const Spectrum& spectrum, const Rulebook& rules) {
    const auto is_listed = [&](const std::string& id) { return std::ranges::count(rules.application->abroad, id) > 0; };
    return !spectrum.plans.empty() && std::ranges::all_of(spectrum.plans, is_listed);
}

SignalEnvelope envelope_of(const Spectrum& spectrum, const Rulebook& rules) {
    SignalEnvelope widest;
    const Plans plans = plans_of(spectrum.plans, rules);
    for (const SignalEnvelope& envelope : rules.application->envelopes) {
        const auto has_it = [&](const BandPlan* plan) { return is_among(plan, envelope.bands); };
        if (spectrum.is_known() && !envelope.bands.empty() && std::ranges::none_of(plans, has_it)) continue;
        widest.peak_db = std::max(widest.peak_db, envelope.peak_db);
        widest.burst_db = std::max(widest.burst_db, envelope.burst_db);
    }
    return widest;
}

std::string spectrum_name(const Spectrum& spectrum, const Rulebook& rules) {
    const Plans plans = plans_of(spectrum.plans, rules);
    if (plans.size() == 1) return plans.front()->name;
    if (spectrum.low > 0) {
        const std::string high = spectrum.high > spectrum.low ? "–" + format_number(spectrum.high, 7) : "";
        return format_number(spectrum.low, 7) + high + " MHz";
    }
    constexpr std::size_t most_named = 3;
    std::string names;
    for (std::size_t at = 0; at < std::min(plans.size(), most_named); ++at)
        names += (at > 0 ? " / " : "") + plans[at]->name;
    return plans.size() > most_named ? names + " …" : names;
}

}  // namespace rfaudit::application
