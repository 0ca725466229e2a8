// Holds each radio's evaluated gain against the highest that another exhibit gives for it.
#include <algorithm>

#include "engine/application/dossier.hpp"

namespace rfaudit::application {
namespace {

// The gain that the channels are worked with; failing that, the one that the report states for them.
std::optional<Citation> evaluated_gain(const Channels& channels, const Spectrum& spectrum, const Dossier& dossier) {
    if (const Evaluated* highest = highest_of(channels, &Evaluated::gain); highest != nullptr && highest->gain)
        return Citation{highest->exhibit, *highest->gain};
    Citations stated = dossier.stated_on(Topic::gain);
    std::erase_if(stated,
                  [&](const Citation* each) { return !may_be_one(each->fact.spectrum, spectrum, dossier.rules); });
    return stated.empty() ? std::nullopt : std::optional(*highest_of(stated));
}

// The sheet of an antenna for several bands may give one gain for all, and the device may use only one of them.
bool may_be_of_unused_band(const Citation& figure, const Dossier& dossier) {
    const Spectrum& spectrum = figure.fact.spectrum;
    if (dossier.kind_of(figure.exhibit) != ExhibitKind::antenna || spectrum.low > 0) return false;
    return std::ranges::any_of(spectrum.plans, [&](const std::string& id) {
        const BandPlan& plan = *dossier.rules.band(id);
        return std::ranges::none_of(dossier.evaluated, [&](const Evaluated& each) {
            const auto lies_near = [&](const std::string& other) {
                return std::abs(dossier.rules.band(other)->lower_edge / plan.lower_edge - 1) < 0.15;
            };
            return each.spectrum.plans.empty() || std::ranges::any_of(each.spectrum.plans, lies_near);
        });
    });
}

struct GainGroup {
    Citation ours;
    Channels channels;
    Citations figures;
};

// Where the report prints the figure too and was understood, its calculation has passed over it. But it may give a
// cap or an array's gain beside the one that applies.
bool is_accounted_for(const Citation& figure, const Dossier& dossier) {
    const bool may_apply_otherwise = figure.fact.bound || figure.fact.combined || dossier.reports_have_gaps();
    return may_apply_otherwise && dossier.is_repeated(figure);
}

void add_understated(const ExhibitComparison& comparison, const GainGroup& group, const Citation& figure,
                     Dossier& dossier) {
    Consequence consequence;
    const auto with_it = [&](const Reworker& reworker, std::size_t exposure) {
        return reworker.with_gain(exposure, figure.fact);
    };
    for (const Evaluated* channel : group.channels) {
        const bool has_that_gain = !channel->gain || channel->gain->value.meets(group.ours.fact.value);
        if (has_that_gain) consequence.keep_worse(dossier.reworked(*channel, with_it));
    }
    consequence.is_sure = !figure.fact.combined;
    dossier.add_unsafe(comparison, "gain.above", dossier.radio_name(figure.fact.spectrum, group.ours.fact.spectrum),
                       group.ours, figure, consequence);
}

void compare_group(const ExhibitComparison& comparison, GainGroup& group, Dossier& dossier) {
    const Estimate& ours = group.ours.fact.value;
    const Citation& highest = *highest_of(group.figures);
    if (is_above(ours, highest.fact.value, comparison.allowance_db)) {
        dossier.add(comparison, Severity::note, "gain.below",
                    dossier.radio_name(highest.fact.spectrum, group.ours.fact.spectrum), group.ours, highest);
    }
    std::erase_if(group.figures, [&](const Citation* each) {
        return !is_above(each->fact.value, ours, comparison.allowance_db) || is_accounted_for(*each, dossier);
    });
    if (const Citation* figure = highest_of(group.figures)) add_understated(comparison, group, *figure, dossier);
}

// What a module's own papers give is the most that its grant covers, and not this device's antenna.
void compare_with_cap(const ExhibitComparison& comparison, const Citation& ours, const Citations& caps,
                      Dossier& dossier) {
    const Citation& cap = *highest_of(caps);
    if (!is_above(ours.fact.value, cap.fact.value, comparison.allowance_db)) return;
    dossier.add(comparison, Severity::warning, "gain.over-cap",
                dossier.radio_name(cap.fact.spectrum, ours.fact.spectrum), ours, cap);
}

}  // namespace

void compare_gains(const ExhibitComparison& comparison, Dossier& dossier) {
    const Citations figures = dossier.declared_on(Topic::gain, comparison);
    if (figures.empty()) return dossier.add_gap(comparison, "no-gain");
    std::map<std::tuple<bool, int, int, std::size_t>, GainGroup> groups;
    for (const Citation* figure : figures) {
        const Channels channels = dossier.channels_for(figure->fact.spectrum);
        const bool of_module = dossier.of_module[figure->exhibit];
        if (channels.empty() || (of_module && dossier.kind_of(figure->exhibit) != ExhibitKind::grant)) continue;
        if (may_be_of_unused_band(*figure, dossier)) {
            dossier.add_gap(comparison, "gain-of-other-band", {}, figure->exhibit);
            continue;
        }
        const auto ours = evaluated_gain(channels, figure->fact.spectrum, dossier);
        if (!ours) {
            dossier.add_gap(comparison, "gain-not-evaluated", dossier.radio_name(channels.front()->spectrum));
            continue;
        }
        const Place& place = ours->fact.place;
        groups.try_emplace({of_module, place.page, place.line, place.excerpt.begin}, GainGroup{*ours, channels})
            .first->second.figures.push_back(figure);
    }
    for (auto& [key, group] : groups) {
        if (std::get<bool>(key)) {
            compare_with_cap(comparison, group.ours, group.figures, dossier);
        } else {
            compare_group(comparison, group, dossier);
        }
    }
}

}  // namespace rfaudit::application
