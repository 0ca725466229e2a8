// Holds each radio's evaluated power against the highest that is tested or granted, like with like: conducted before
// radiated, a peak against an average only beyond what the signal's envelope explains, and one antenna against one.
#include <algorithm>

#include "engine/application/dossier.hpp"

namespace rfaudit::application {
namespace {

constexpr double dipole_gain = 1.6405897731995394;
constexpr double field_slack_db = 0.1;  // laboratories round the constant of the conversion in several ways
constexpr double most_antennas_db = 6.1;

template <class Test>
Citations only(Citations figures, Test test) {
    std::erase_if(figures, [&](const Citation* each) { return !test(each->fact); });
    return figures;
}

bool is_among(const Fact& figure, const Citations& others) {
    return std::ranges::any_of(others, [&](const Citation* other) { return other->fact.value.meets(figure.value); });
}

// Enough that another figure of the same value is no coincidence.
bool is_precise(const Fact& figure) {
    return decibels(figure.value.high / figure.value.low) < 0.02;
}

Estimate times(const Estimate& value, double factor) {
    return {value.value * factor, value.low * factor, value.high * factor};
}

// The evaluated power of a channel on the plane of a declared one.
std::optional<Fact> level_of(const Evaluated& channel, Plane plane) {
    const double gain = channel.gain ? channel.gain->value.high : 1;
    if (plane <= Plane::conducted) {
        if (channel.power || !channel.radiated) return channel.power;
        // Time averaging may lie between the two, and cannot be undone here.
        Fact behind = *channel.radiated;
        behind.value = times(behind.value, 1 / std::min(gain, 1.0));
        behind.detector = Detector::frame;
        return behind;
    }
    std::optional<Fact> level = channel.power ? channel.power : channel.radiated;
    if (!level) return {};
    // A report may take a radiated power for the conducted one, or an ERP for the EIRP.
    const bool may_be_erp = !channel.power && level->plane != Plane::field_strength && plane == Plane::erp;
    if (channel.power) level->value = times(level->value, std::max(gain, 1.0));
    if (plane == Plane::erp && !may_be_erp && channel.gain)
        level->value = times(level->value, std::max(1 / dipole_gain, 1 / gain));
    return level;
}

// The figures that are held against one channel.
class PowerGroup {
  public:
    PowerGroup(const ExhibitComparison& comparison, Dossier& dossier, const Evaluated& channel, Citations figures)
        : comparison_(comparison), dossier_(dossier), channel_(channel), figures_(std::move(figures)) {
        const Citations conducted = only(figures_, [](const Fact& each) { return each.plane <= Plane::conducted; });
        const Citations radiated = only(figures_, [](const Fact& each) { return each.plane > Plane::conducted; });
        const bool by_radiated = conducted.empty() || (!channel.power && !radiated.empty());
        // A summary that gives the radiated figure as "output power" shows that there is no conducted one.
        const auto is_radiated_too = [&](const Citation* each) {
            return each->fact.plane == Plane::unstated && is_precise(each->fact) && is_among(each->fact, radiated);
        };
        const auto is_conducted = [](const Citation* each) { return each->fact.plane == Plane::conducted; };
        if (std::ranges::none_of(conducted, is_radiated_too) || std::ranges::any_of(conducted, is_conducted))
            figures_ = by_radiated ? radiated : conducted;
        radio_ = dossier.radio_name(channel.spectrum, figures_.front()->fact.spectrum);
    }

    void compare() {
        std::ranges::stable_sort(figures_, std::greater<>(),
                                 [&](const Citation* each) { return excess_db(each->fact); });
        const char* excuse = nullptr;
        for (const Citation* figure : figures_) {
            if (!exceeds(figure->fact)) break;
            if (is_stated_too(*figure)) continue;
            const char* reason = reason_to_differ(figure->fact);
            if (reason == nullptr) return add_understated(*figure);
            if (excuse == nullptr) excuse = reason;
        }
        // An average that was compared has settled what its peak could not.
        const bool is_settled = !averages().empty() && !exceeds(highest_of(averages())->fact);
        if (excuse != nullptr && !is_settled) dossier_.add_gap(comparison_, excuse, radio_);
        if (!exceeds(figures_.front()->fact)) note_difference(*figures_.front());
    }

  private:
    [[nodiscard]] Fact level(const Fact& figure) const { return level_of(channel_, figure.plane).value_or(Fact{}); }
    [[nodiscard]] double excess_db(const Fact& figure) const {
        return decibels(figure.value.value / level(figure).value.value);
    }
    [[nodiscard]] double allowance(const Fact& figure) const {
        return comparison_.allowance_db + (figure.plane == Plane::field_strength ? field_slack_db : 0);
    }
    [[nodiscard]] bool exceeds(const Fact& figure) const {
        return is_above(figure.value, level(figure).value, allowance(figure));
    }
    [[nodiscard]] Citations with(Detector detector) const {
        return only(figures_, [&](const Fact& each) { return each.detector == detector; });
    }
    [[nodiscard]] Citations averages() const { return with(Detector::average); }

    // The conducted powers that the exposure report prints for this radio, in its calculation or not.
    [[nodiscard]] Citations stated_powers() const {
        return only(dossier_.stated_on(Topic::power), [&](const Fact& each) {
            return each.plane <= Plane::conducted && each.spectrum.low > 0 &&
                   may_be_one(each.spectrum, channel_.spectrum, dossier_.rules);
        });
    }

    // The most that an antenna may add to a conducted power.
    [[nodiscard]] double antenna_db() const {
        std::optional<double> most;
        for (const Citation& each : dossier_.declared) {
            if (each.fact.topic == Topic::gain && may_be_one(each.fact.spectrum, channel_.spectrum, dossier_.rules))
                most = std::max(most.value_or(0), decibels(each.fact.value.high));
        }
        return most.value_or(most_antennas_db);
    }

    // The report's own audit says whether its calculation should have used that figure.
    [[nodiscard]] bool is_stated_too(const Citation& figure) const {
        const bool is_its_eirp = figure.fact.plane == Plane::unstated && channel_.radiated &&
                                 channel_.radiated->value.meets(figure.fact.value);
        // A SAR report lists every mode's power and tests few, and a report with gaps may have a calculation unread.
        const bool may_cover_more =
            (channel_.is_measured_sar || dossier_.reports_have_gaps()) && figure.fact.plane <= Plane::conducted;
        const Citation* stated = may_cover_more ? highest_of(stated_powers()) : nullptr;
        if (stated != nullptr && !is_above(figure.fact.value, stated->fact.value, 0)) return true;
        return is_its_eirp || dossier_.is_repeated(figure);
    }

    // A report that does not say which it took shows it by the figure that it copies.
    [[nodiscard]] Detector detector_of(const Fact& ours) const {
        if (ours.detector != Detector::unstated) return ours.detector;
        const Fact& copied = channel_.measured ? *channel_.measured : ours;
        if (copied.detector != Detector::unstated) return copied.detector;
        const bool is_peak =
            is_precise(copied) && is_among(copied, with(Detector::peak)) && !is_among(copied, averages());
        if (is_peak) return Detector::peak;
        // A tune-up maximum is of the kind of the measurements under it, and SAR is scaled by averages.
        const Citations stated = stated_powers();
        const auto has = [&](Detector detector) {
            return !only(stated, [&](const Fact& each) { return each.detector == detector; }).empty();
        };
        return channel_.is_measured_sar || (has(Detector::average) && !has(Detector::peak)) ? Detector::average
                                                                                            : Detector::unstated;
    }

    // If it covers at least half of a radio's other figures of one kind, the evaluated power is of that kind too.
    [[nodiscard]] bool covers_its_like(const Fact& figure) const {
        const Citations like =
            only(with(figure.detector), [&](const Fact& each) { return !each.value.meets(figure.value); });
        const auto above = std::ranges::count_if(like, [&](const Citation* each) { return exceeds(each->fact); });
        return !like.empty() && 2 * above <= std::ssize(like);
    }

    [[nodiscard]] bool may_be_peak_of_average(const Fact& figure, Detector ours, double envelope_db) const {
        if (ours == Detector::peak || figure.detector >= Detector::average) return false;
        const Citation* average = highest_of(averages());
        if (average == nullptr && ours == Detector::unstated) return false;
        const double above =
            average != nullptr ? decibels(figure.value.value / average->fact.value.value) : excess_db(figure);
        // An average may span the pauses between bursts, so no envelope bounds it.
        return above <= envelope_db || !covers_its_like(figure);
    }

    // The key of a gap's message, if the two are not like with like.
    [[nodiscard]] const char* reason_to_differ(const Fact& figure) const {
        const Detector ours = detector_of(level(figure));
        const SignalEnvelope envelope =
            envelope_of(channel_.spectrum.is_known() ? channel_.spectrum : figure.spectrum, dossier_.rules);
        const bool may_be_frame = ours == Detector::frame || excess_db(figure) <= envelope.burst_db;
        if (may_be_frame && figure.detector != Detector::frame && !covers_its_like(figure)) return "frame";
        const bool lacks_gain = figure.plane > Plane::conducted && !channel_.gain && !channel_.radiated;
        if (lacks_gain && excess_db(figure) <= antenna_db() + field_slack_db) return "radiated";
        if (may_be_peak_of_average(figure, ours, envelope.peak_db)) return "peak";
        const Citations sums = only(figures_, [](const Fact& each) { return each.combined; });
        const Citation* single = highest_of(only(figures_, [&](const Fact& each) { return !is_among(each, sums); }));
        const bool is_per_antenna =
            single != nullptr && !exceeds(single->fact) && excess_db(figure) <= most_antennas_db;
        return is_among(figure, sums) && is_per_antenna && has_several_channels() ? "antennas" : nullptr;
    }

    [[nodiscard]] bool has_several_channels() const { return dossier_.channels_for(channel_.spectrum).size() > 1; }

    void add_understated(const Citation& figure) {
        const Fact ours = level(figure.fact);
        const bool is_as_used =
            channel_.channel != nullptr && channel_.channel->power && figure.fact.plane <= Plane::conducted;
        const double factor =
            figure.fact.value.value / (is_as_used ? channel_.channel->power->value : ours.value.value);
        Consequence consequence{dossier_.reworked(channel_, [&](const Reworker& reworker, std::size_t exposure) {
            return reworker.with_power_times(exposure, factor);
        })};
        // A peak that fails by less than its envelope may have an average that passes.
        const bool is_bare_peak = figure.fact.detector == Detector::peak && detector_of(ours) != Detector::peak;
        if (is_bare_peak && consequence.exposure)
            consequence.is_sure =
                -consequence.exposure->margin_db > envelope_of(figure.fact.spectrum, dossier_.rules).peak_db;
        const char* conducted = is_bare_peak ? "power.peak-above" : "power.above";
        dossier_.add_unsafe(comparison_, figure.fact.plane > Plane::conducted ? "power.radiated-above" : conducted,
                            radio_, {channel_.exhibit, ours}, figure, consequence);
    }

    // The highest that the report gives as measured for this radio.
    [[nodiscard]] std::optional<Citation> quoted() const {
        if (const Evaluated* highest = highest_of(dossier_.channels_for(channel_.spectrum), &Evaluated::measured))
            return Citation{highest->exhibit, highest->measured.value_or(Fact{})};
        const Citations stated = only(stated_powers(), [](const Fact& each) { return each.plane == Plane::conducted; });
        return stated.empty() ? std::nullopt : std::optional(*highest_of(stated));
    }

    // A tune-up maximum lies above what was measured as a matter of course.
    void note_difference(const Citation& figure) {
        if (!channel_.power || figure.fact.plane > Plane::conducted) return;
        const Estimate& tested = figure.fact.value;
        const std::optional<Citation> measured = quoted();
        const double usual_db = channel_.has_tune_up ? dossier_.figures.tune_up_db : comparison_.allowance_db;
        if (measured && !measured->fact.value.meets(channel_.power->value) && !is_among(measured->fact, figures_)) {
            dossier_.add(comparison_, Severity::note, "power.misquoted", radio_, *measured, figure);
        } else if (is_above(channel_.power->value, tested, usual_db)) {
            dossier_.add(comparison_, Severity::note, "power.below", radio_, {channel_.exhibit, *channel_.power},
                         figure);
        }
    }

    const ExhibitComparison& comparison_;
    Dossier& dossier_;
    const Evaluated& channel_;
    Citations figures_;
    std::string radio_;
};

// Of those with the same power, the one that is nearest its limit.
const Evaluated* strongest_of(const Channels& channels, const Dossier& dossier) {
    const auto strength = [&](const Evaluated* each) {
        double margin = 1e9;
        for (const std::size_t at : each->channel != nullptr ? each->channel->exposures : std::vector<std::size_t>())
            margin = std::min(margin, dossier.exhibits[each->exhibit].audit->exposures.at(at).margin_db);
        return std::pair(level_of(*each, Plane::conducted).value_or(Fact{}).value.value, -margin);
    };
    const Evaluated* strongest = *std::ranges::max_element(channels, {}, strength);
    return strongest->power || strongest->radiated ? strongest : nullptr;
}

}  // namespace

void compare_powers(const ExhibitComparison& comparison, Dossier& dossier) {
    const Citations figures =
        only(dossier.declared_on(Topic::power, comparison), [](const Fact& each) { return each.value.value > 0; });
    if (figures.empty()) return dossier.add_gap(comparison, "no-power");
    std::map<const Evaluated*, Citations> groups;
    for (const Citation* figure : figures) {
        const Channels channels = dossier.channels_for(figure->fact.spectrum);
        if (channels.empty()) continue;  // the comparison of bands speaks of it
        if (const Evaluated* strongest = strongest_of(channels, dossier)) {
            groups[strongest].push_back(figure);
        } else {
            dossier.add_gap(comparison, "power-not-evaluated",
                            dossier.radio_name(channels.front()->spectrum, figure->fact.spectrum));
        }
    }
    for (auto& [channel, group] : groups) PowerGroup(comparison, dossier, *channel, std::move(group)).compare();
    for (const Evaluated& channel : dossier.evaluated) {
        const auto is_its = [&](const Citation* figure) {
            return may_be_one(figure->fact.spectrum, channel.spectrum, dossier.rules);
        };
        if (std::ranges::none_of(figures, is_its))
            dossier.add_gap(comparison, "power-not-tested", dossier.radio_name(channel.spectrum));
    }
}

}  // namespace rfaudit::application
