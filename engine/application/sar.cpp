// A grant repeats the highest reported SAR of each use. Each of its values must be one of the report's, and the
// report's highest for the granted bands must not lie above them all.
#include <algorithm>

#include "engine/application/dossier.hpp"

namespace rfaudit::application {
namespace {

// Of each channel; the sums are `combined`.
std::vector<Citation> reported_sar(const Dossier& dossier) {
    std::vector<Citation> values;
    const auto add = [&](std::size_t report, std::size_t at, const Spectrum& spectrum, bool is_sum) {
        const Exposure& exposure = dossier.exhibits[report].audit->exposures.at(at);
        if (exposure.unit != "W/kg" || !exposure.stated) return;
        const std::string stated = format_number(*exposure.stated, 6);
        const Estimate value = parse_number(stated).value_or(PrintedNumber{}).interval();
        // Trailing zeros are lost here, and no SAR is printed more coarsely than to hundredths.
        const double half = std::min(value.high - value.value, 0.005);
        Fact fact{Topic::sar,     stated,  exposure.unit, {value.value, value.value - half, value.value + half},
                  exposure.place, spectrum};
        fact.combined = is_sum;
        fact.doubtful = exposure.doubtful || exposure.name == dossier.rules.quantity("estimated_sar")->name;
        values.push_back({report, std::move(fact)});
    };
    for (const Evaluated& each : dossier.evaluated) {
        if (each.channel == nullptr) continue;
        for (const std::size_t at : each.channel->exposures) add(each.exhibit, at, each.spectrum, false);
    }
    for (const std::size_t report : dossier.reports) {
        for (std::size_t at = 0; at < dossier.exhibits[report].audit->exposures.size(); ++at) add(report, at, {}, true);
    }
    return values;
}

// A grant may round either way, and gives small values as "< 0.10".
bool repeats(const Fact& granted, const Fact& reported) {
    const double last_place = granted.value.high - granted.value.low;
    if (granted.bound) return reported.value.low <= granted.value.high;
    return std::abs(granted.value.value - reported.value.value) < last_place * 0.999;
}

// The loosest that the report's SAR is held to, since a grant does not always say which mass a value is for.
std::optional<Exposure> against_limit(const Fact& granted, const Dossier& dossier) {
    std::optional<Exposure> loosest;
    for (const std::size_t report : dossier.reports) {
        for (const Exposure& each : dossier.exhibits[report].audit->exposures) {
            if (each.unit == granted.unit && (!loosest || each.limit > loosest->limit)) loosest = each;
        }
    }
    if (!loosest) return {};
    return Exposure{.name = loosest->name,
                    .unit = granted.unit,
                    .recomputed = granted.value.value,
                    .limit = loosest->limit,
                    .margin_db = decibels(loosest->limit / granted.value.value),
                    .passes = granted.value.value <= loosest->limit,
                    .rule = loosest->rule};
}

const Citation* highest_for_bands(const std::vector<Citation>& reported, const Citations& bands,
                                  const Rulebook& rules) {
    Citations in_bands;
    for (const Citation& each : reported) {
        const auto is_its = [&](const Citation* band) {
            return may_be_one(band->fact.spectrum, each.fact.spectrum, rules);
        };
        const bool is_placed = each.fact.spectrum.is_known() && !each.fact.doubtful;
        if (is_placed && std::ranges::any_of(bands, is_its)) in_bands.push_back(&each);
    }
    return highest_of(in_bands);
}

}  // namespace

void compare_sar(const ExhibitComparison& comparison, Dossier& dossier) {
    Citations granted = dossier.declared_on(Topic::sar, comparison);
    std::erase_if(granted, [&](const Citation* each) { return dossier.of_module[each->exhibit]; });
    const std::vector<Citation> reported = reported_sar(dossier);
    if (granted.empty() && reported.empty()) return;
    if (granted.empty()) return dossier.add_gap(comparison, "sar-not-granted");
    if (reported.empty()) return dossier.add_gap(comparison, "sar-not-reported");

    bool all_repeat = true;
    for (const Citation* value : granted) {
        const auto is_repeated = [&](const Citation& each) { return repeats(value->fact, each.fact); };
        if (std::ranges::any_of(reported, is_repeated) || dossier.is_repeated(*value)) continue;
        all_repeat = false;
        const Citation& nearest = *std::ranges::min_element(reported, {}, [&](const Citation& each) {
            return std::abs(each.fact.value.value - value->fact.value.value);
        });
        dossier.add_unsafe(comparison, "sar.other", {}, nearest, *value, {against_limit(value->fact, dossier)});
    }
    const Citation* highest = highest_for_bands(reported, dossier.declared_on(Topic::band, comparison), dossier.rules);
    const Citation& most = *highest_of(granted);
    if (!all_repeat || highest == nullptr || repeats(most.fact, highest->fact)) return;
    if (highest->fact.value.value > most.fact.value.value)
        dossier.add(comparison, Severity::warning, "sar.below", dossier.radio_name(highest->fact.spectrum), *highest,
                    most);
}

}  // namespace rfaudit::application
