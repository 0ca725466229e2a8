// Finds the radios that are tested or granted and that no exposure report evaluates, and works each on its own.
#include <algorithm>

#include "engine/application/dossier.hpp"

namespace rfaudit::application {
namespace {

// It lies in a band that its exhibit declares, or in a known one and too high for a spurious emission.
bool is_a_carrier(const Citation& power, const Citations& bands, const Rulebook& rules) {
    constexpr double above_spurious_mw = 0.1;
    const Spectrum& spectrum = power.fact.spectrum;
    if (!spectrum.plans.empty() && power.fact.value.value > above_spurious_mw) return true;
    return spectrum.is_known() && std::ranges::any_of(bands, [&](const Citation* band) {
               return band->exhibit == power.exhibit && may_be_one(band->fact.spectrum, spectrum, rules);
           });
}

// A test report also lists the device's other radios, and ranges that are none. Where it measures no power, the first
// band that it gives is the one that it tests.
Citations signs_of_use(const ExhibitComparison& comparison, const Dossier& dossier) {
    const Citations bands = dossier.declared_on(Topic::band, comparison);
    Citations signs = dossier.declared_on(Topic::power, comparison);
    std::erase_if(signs, [&](const Citation* each) { return !is_a_carrier(*each, bands, dossier.rules); });
    for (const Citation* band : bands) {
        const auto is_of_its_exhibit = [&](const Citation* each) { return each->exhibit == band->exhibit; };
        const bool is_tested = !band->fact.spectrum.plans.empty() && std::ranges::none_of(signs, is_of_its_exhibit);
        if (dossier.kind_of(band->exhibit) == ExhibitKind::grant || is_tested) signs.push_back(band);
    }
    std::erase_if(signs, [&](const Citation* each) {
        return is_abroad(each->fact.spectrum, dossier.rules) || dossier.of_module[each->exhibit];
    });
    return signs;
}

std::vector<Citations> by_radio(const Citations& signs, const Rulebook& rules) {
    std::vector<Citations> radios;
    for (const Citation* sign : signs) {
        const auto is_its = [&](const Citations& radio) {
            return may_be_one(radio.front()->fact.spectrum, sign->fact.spectrum, rules);
        };
        const auto radio = std::ranges::find_if(radios, is_its);
        (radio != radios.end() ? *radio : radios.emplace_back()).push_back(sign);
    }
    return radios;
}

class OmittedRadio {
  public:
    OmittedRadio(const ExhibitComparison& comparison, Dossier& dossier, const Citations& signs)
        : comparison_(comparison), dossier_(dossier), sign_(telling_of(signs)), spectrum_(sign_.fact.spectrum) {
        for (const Citation* each : signs) {
            if (name_.empty() || each->fact.spectrum.plans.size() == 1) name_ = dossier.radio_name(each->fact.spectrum);
        }
    }

    void report() {
        if (may_be_unread()) return dossier_.add_gap(comparison_, "band-unread", name_);
        const Consequence consequence = worked();
        const bool fails = consequence.exposure && !consequence.exposure->passes;
        if (const Citation* dismissal = dismissed(); dismissal != nullptr && !fails) {
            dossier_.add(comparison_, Severity::note, "band.dismissed", name_, *dismissal, sign_).reworked =
                consequence.exposure;
            return;
        }
        const Evaluated& first = dossier_.evaluated.front();
        const Place place = first.channel != nullptr ? first.channel->place : Place{};
        dossier_.add_unsafe(comparison_, sign_.fact.topic == Topic::power ? "band.omitted-with-power" : "band.omitted",
                            name_, {first.exhibit, {.place = place}}, sign_, consequence);
    }

  private:
    // Its highest average power, or else its highest of any kind, or else its band.
    static const Citation& telling_of(const Citations& signs) {
        return **std::ranges::max_element(signs, {}, [](const Citation* each) {
            const Fact& fact = each->fact;
            const bool is_power = fact.topic == Topic::power;
            return std::tuple(is_power, fact.plane <= Plane::conducted, fact.detector >= Detector::average,
                              is_power ? fact.value.value : 0);
        });
    }

    [[nodiscard]] bool is_about_it(const Spectrum& other) const {
        return other.is_known() && may_be_one(other, spectrum_, dossier_.rules);
    }

    [[nodiscard]] bool is_named() const {
        const auto gives_it = [&](const Citation* band) { return is_about_it(band->fact.spectrum); };
        const auto names_it = [&](std::size_t report) {
            return is_about_it({.plans = dossier_.exhibits[report].exhibit->plans});
        };
        return std::ranges::any_of(dossier_.stated_on(Topic::band), gives_it) ||
               std::ranges::any_of(dossier_.reports, names_it);
    }

    [[nodiscard]] bool may_be_unread() const {
        const auto has_unread_part = [&](std::size_t report) {
            const FiledExhibit& filed = dossier_.exhibits[report];
            return !filed.exhibit->unread_pages.empty() || filed.audit->device.radios.empty();
        };
        // A calculation that names no radio may be meant for all that share its frequencies.
        const auto may_be_meant = [&](const Evaluated& each) {
            return each.spectrum.plans.size() > 1 && std::abs(each.spectrum.low - spectrum_.low) < 0.04 * spectrum_.low;
        };
        if (std::ranges::any_of(dossier_.evaluated, may_be_meant) && is_named()) return true;
        return std::ranges::any_of(dossier_.reports, has_unread_part) || (dossier_.reports_have_gaps() && is_named());
    }

    // The report says that this radio needs nothing, or names it and shows only a stronger one as the worst case.
    [[nodiscard]] const Citation* dismissed() const {
        const bool is_weaker = std::ranges::any_of(dossier_.evaluated, [&](const Evaluated& each) {
            return sign_.fact.topic != Topic::power ||
                   (each.power && !is_above(sign_.fact.value, each.power->value, 0));
        });
        for (const Citation* each : dossier_.stated_on(Topic::dismissed)) {
            if (each->fact.spectrum.is_known() && is_about_it(each->fact.spectrum)) return each;
            if (each->fact.bound && is_weaker && is_named()) return each;
        }
        return nullptr;
    }

    [[nodiscard]] double gain() const {
        if (sign_.fact.plane > Plane::conducted) return 1;
        Citations gains;
        for (const Citation& each : dossier_.declared) {
            if (each.fact.topic == Topic::gain && is_about_it(each.fact.spectrum)) gains.push_back(&each);
        }
        return gains.empty() ? 1 : highest_of(gains)->fact.value.value;
    }

    // At the least distance that the report takes for the radios that it does evaluate.
    [[nodiscard]] Consequence worked() const {
        std::optional<double> distance;
        bool is_general = true;
        for (const Evaluated& each : dossier_.evaluated) {
            if (each.distance)
                distance = std::min(distance.value_or(each.distance->value.value), each.distance->value.value);
            const Tag* tier = each.channel != nullptr ? dossier_.rules.tag(each.channel->tier) : nullptr;
            is_general &= tier == nullptr || tier->is_default;
        }
        const BandPlan* plan = spectrum_.plans.size() == 1 ? dossier_.rules.band(spectrum_.plans.front()) : nullptr;
        const double frequency = spectrum_.low == 0 && plan != nullptr ? plan->lowest : spectrum_.low;
        const double power = sign_.fact.topic == Topic::power ? sign_.fact.value.value : 0;
        if (!distance || frequency * power == 0) return {};
        Consequence consequence{by_best_route(
            {power, gain(), frequency, std::max(*distance, dossier_.figures.nearest_mm)}, dossier_.rules)};
        const SignalEnvelope envelope = envelope_of(spectrum_, dossier_.rules);
        const double doubt_db = envelope.burst_db + (sign_.fact.detector >= Detector::average ? 0 : envelope.peak_db);
        consequence.is_sure = is_general && consequence.exposure && -consequence.exposure->margin_db > doubt_db;
        return consequence;
    }

    const ExhibitComparison& comparison_;
    Dossier& dossier_;
    const Citation& sign_;
    const Spectrum& spectrum_;
    std::string name_;
};

// Nothing can be worked without knowing which radios are meant, so this is left to the reviewer.
void check_simultaneous(const ExhibitComparison& comparison, Dossier& dossier) {
    const Citations together = dossier.declared_on(Topic::together, comparison);
    const auto has_no_sum = [&](std::size_t report) {
        const Device& device = dossier.exhibits[report].audit->device;
        return device.radios.size() > 1 && device.together.empty();
    };
    if (!together.empty() && std::ranges::all_of(dossier.reports, has_no_sum))
        dossier.add_gap(comparison, "together", {}, together.front()->exhibit);
}

}  // namespace

void compare_bands(const ExhibitComparison& comparison, Dossier& dossier) {
    Citations signs = signs_of_use(comparison, dossier);
    if (signs.empty()) return dossier.add_gap(comparison, "no-band");
    std::erase_if(signs, [&](const Citation* each) { return !dossier.channels_for(each->fact.spectrum).empty(); });
    for (const Citations& radio : by_radio(signs, dossier.rules)) OmittedRadio(comparison, dossier, radio).report();
    const auto is_unplaced = [](const Evaluated& each) { return !each.spectrum.is_known(); };
    if (std::ranges::any_of(dossier.evaluated, is_unplaced)) dossier.add_gap(comparison, "band-unnamed");
    check_simultaneous(comparison, dossier);
}

}  // namespace rfaudit::application
