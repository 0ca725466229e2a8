// Holds the evaluated distance against the least that a manual or a grant allows.
#include <algorithm>

#include "engine/application/dossier.hpp"

namespace rfaudit::application {
namespace {

constexpr double inch_slack = 1.02;  // 20 cm is given as 7.8 inches too

const Citation* least_of(const Citations& figures) {
    const auto found =
        std::ranges::min_element(figures, {}, [](const Citation* each) { return each->fact.value.value; });
    return found != figures.end() ? *found : nullptr;
}

// The least that any channel is worked at; failing that, the least that the report states.
std::optional<Citation> evaluated_distance(const Dossier& dossier) {
    std::optional<Citation> least;
    for (const Evaluated& each : dossier.evaluated) {
        if (each.distance && (!least || each.distance->value.value < least->fact.value.value))
            least = {each.exhibit, *each.distance};
    }
    Citations plain = dossier.stated_on(Topic::distance);
    std::erase_if(plain, [](const Citation* each) { return each->fact.doubtful; });
    const Citation* stated = least_of(plain);
    return least || stated == nullptr ? least : *stated;
}

// Within reach of the body, a mobile device's method no longer applies.
std::optional<Exposure> as_portable(const Evaluated& channel, double distance, const Dossier& dossier) {
    const std::optional<Fact>& power = channel.power ? channel.power : channel.radiated;
    if (channel.channel == nullptr || !channel.channel->frequency || !power) return {};
    const double duty = channel.power && channel.channel->duty ? channel.channel->duty->value : 1;
    const double gain = channel.power && channel.gain ? channel.gain->value.value : 1;
    auto exposure =
        by_best_route({power->value.value * duty, gain, channel.channel->frequency->value, distance}, dossier.rules);
    if (exposure) exposure->label = channel.channel->name;
    return exposure;
}

Consequence at_distance(Fact allowed, Dossier& dossier) {
    const ApplicationRules& figures = dossier.figures;
    if (allowed.value.value < figures.nearest_mm)
        allowed = {.unit = "mm", .value = Estimate::exactly(figures.nearest_mm)};
    const auto with_it = [&](const Reworker& reworker, std::size_t exposure) {
        return reworker.with_distance(exposure, allowed);
    };
    Consequence consequence;
    for (const Evaluated& channel : dossier.evaluated) {
        if (!channel.distance || channel.is_measured_sar) continue;
        const bool turns_portable =
            channel.distance->value.value >= figures.mobile_mm && allowed.value.value < figures.mobile_mm;
        consequence.keep_worse(turns_portable ? as_portable(channel, allowed.value.value, dossier)
                                              : dossier.reworked(channel, with_it));
    }
    return consequence;
}

// A manual that gives none leaves the user of a mobile device untold.
void require_a_distance(const ExhibitComparison& comparison, const Citation& ours, Dossier& dossier) {
    const bool is_mobile = ours.fact.value.value >= dossier.figures.mobile_mm;
    std::optional<std::size_t> silent;
    for (std::size_t at = 0; at < dossier.exhibits.size(); ++at) {
        const Exhibit& exhibit = *dossier.exhibits[at].exhibit;
        if (exhibit.kind != ExhibitKind::manual) continue;
        if (std::ranges::count(exhibit.facts, Topic::distance, &Fact::topic) > 0) return;
        if (!exhibit.unread_pages.empty()) {
            dossier.add_gap(comparison, "manual-unread", {}, at);
            dossier.result.gaps.back().unread = is_mobile;
            return;
        }
        silent = silent.value_or(at);
    }
    if (!silent) return dossier.add_gap(comparison, "no-manual");
    if (is_mobile)
        dossier.add(comparison, Severity::warning, "distance.none", {}, ours, {*silent, {.topic = Topic::distance}});
}

}  // namespace

void compare_distances(const ExhibitComparison& comparison, Dossier& dossier) {
    const auto ours = evaluated_distance(dossier);
    if (!ours) return dossier.add_gap(comparison, "distance-not-evaluated");
    const double evaluated = ours->fact.value.value;
    const bool is_mobile = evaluated >= dossier.figures.mobile_mm;
    Citations allowed = dossier.declared_on(Topic::distance, comparison);
    std::erase_if(allowed,
                  [&](const Citation* each) { return each->fact.doubtful || dossier.of_module[each->exhibit]; });
    const Citation* least = least_of(allowed);

    // A calculation for 5 mm holds for anything closer; a measurement does not.
    const bool is_measured = std::ranges::any_of(dossier.evaluated, &Evaluated::is_measured_sar);
    const double floor = is_measured ? 0 : dossier.figures.nearest_mm;
    if (least != nullptr && std::max(least->fact.value.value, floor) * inch_slack < evaluated) {
        if (dossier.reports_have_gaps() && dossier.is_repeated(*least))
            return dossier.add_gap(comparison, "distance-unread");
        return dossier.add_unsafe(comparison, "distance.below", {}, *ours, *least, at_distance(least->fact, dossier));
    }

    const Citations worn = dossier.declared_on(Topic::body_worn, comparison);
    if (is_mobile && !worn.empty()) {
        Consequence consequence = at_distance({}, dossier);
        consequence.is_sure = least == nullptr;
        return dossier.add_unsafe(comparison, "distance.body-worn", {}, *ours, *worn.front(), consequence);
    }
    if (least != nullptr && least->fact.value.value > std::max(evaluated, floor) * inch_slack)
        dossier.add(comparison, Severity::note, "distance.above", {}, *ours, *least);
    if (std::ranges::count(comparison.against, ExhibitKind::manual) > 0) require_a_distance(comparison, *ours, dossier);
}

}  // namespace rfaudit::application
