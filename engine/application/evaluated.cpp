// Turns the device of an audit into channels whose inputs can be set beside another exhibit's facts.
#include <algorithm>

#include "engine/application/calculation.hpp"
#include "engine/application/dossier.hpp"

namespace rfaudit::application {
namespace {

class ChannelReader {
  public:
    ChannelReader(const FiledExhibit& report, const Rulebook& rules) : exhibit_(*report.exhibit), rules_(rules) {
        for (const Record& record : exhibit_.report.records) {
            for (const Reading& reading : record.readings) labels_.emplace(key_of(reading.place), reading.label);
        }
    }

    [[nodiscard]] Evaluated read(const Channel& channel) const {
        Evaluated evaluated{.channel = &channel, .spectrum = spectrum_of(channel)};
        const auto fact = [&](Topic topic, const auto& given) { return fact_of(topic, given, channel, evaluated); };
        evaluated.measured = fact(Topic::power, channel.measured_power);
        for (const auto& power :
             {fact(Topic::power, channel.power), fact(Topic::power, channel.tune_up_power), evaluated.measured}) {
            if (power && (!evaluated.power || is_above(power->value, evaluated.power->value, 0)))
                evaluated.power = power;
        }
        evaluated.radiated = fact(Topic::power, channel.radiated_power);
        if (evaluated.radiated) evaluated.radiated->plane = Plane::eirp;
        evaluated.gain = fact(Topic::gain, channel.gain);
        evaluated.distance = fact(Topic::distance, channel.distance);
        evaluated.has_tune_up = channel.tune_up_power.has_value();
        return evaluated;
    }

  private:
    using Key = std::tuple<int, int, std::size_t>;
    static Key key_of(const Place& place) { return {place.page, place.line, place.excerpt.begin}; }

    [[nodiscard]] Spectrum spectrum_of(const Channel& channel) const {
        const double frequency = channel.frequency && !channel.frequency->assumed ? channel.frequency->value : 0;
        PlanIds nearby;
        for (const BandPlan& plan : rules_.bands) {
            if (plan.name == channel.band) nearby.push_back(plan.id);
        }
        return narrowed({frequency, frequency, plans_in(channel.name, rules_)}, nearby, exhibit_.plans, rules_);
    }

    [[nodiscard]] Detector detector_at(const Place& place) const {
        const auto label = labels_.find(key_of(place));
        if (label == labels_.end()) return Detector::unstated;
        const Vocabulary& vocabulary = rules_.vocabulary;
        if (vocabulary.has_word("exhibit_frame", label->second)) return Detector::frame;
        if (vocabulary.has_word("exhibit_average", label->second)) return Detector::average;
        return vocabulary.has_word("exhibit_peak", label->second) ? Detector::peak : Detector::unstated;
    }

    template <class Value>
    [[nodiscard]] std::optional<Fact> fact_of(Topic topic, const std::optional<Value>& given, const Channel& channel,
                                              const Evaluated& evaluated) const {
        if (!given) return {};
        Fact fact{topic,
                  given->stated,
                  given->unit,
                  Estimate::exactly(given->value),
                  given->assumed ? channel.place : given->place,
                  evaluated.spectrum};
        fact.doubtful = given->assumed;
        const Unit* unit = rules_.unit(given->unit);
        if (const auto printed = parse_number(given->stated); printed && topic != Topic::distance) {
            const Estimate rounding = unit != nullptr ? unit->to_base(printed->interval()) : printed->interval();
            fact.value = {given->value, std::min(given->value, rounding.low), std::max(given->value, rounding.high)};
        }
        if (topic == Topic::power) fact.detector = detector_at(given->place);
        return fact;
    }

    const Exhibit& exhibit_;
    const Rulebook& rules_;
    std::map<Key, std::string_view> labels_;
};

// A conclusion that repeats a result is a channel too, but one that names no band would be taken for every radio.
void drop_restatements(std::vector<Evaluated>& channels) {
    const auto level_of = [](const Evaluated& each) {
        return each.power.value_or(each.radiated.value_or(Fact{})).value;
    };
    std::vector<Estimate> placed;
    for (const Evaluated& each : channels) {
        if (each.spectrum.is_known()) placed.push_back(level_of(each));
    }
    std::erase_if(channels, [&](const Evaluated& each) {
        const Estimate level = level_of(each);
        const auto is_its = [&](const Estimate& other) { return level.value == 0 || other.meets(level); };
        return !each.spectrum.is_known() && std::ranges::any_of(placed, is_its);
    });
}

}  // namespace

std::vector<Evaluated> channels_of(const FiledExhibit& report, std::size_t index, const Rulebook& rules) {
    const ChannelReader reader(report, rules);
    const std::vector<Radio>& radios = report.audit->device.radios;
    std::vector<Evaluated> channels;
    for (std::size_t radio = 0; radio < radios.size(); ++radio) {
        for (const Channel& channel : radios[radio].channels) {
            const auto is_ours = [&](std::size_t at) { return is_of_exposure(report.audit->exposures.at(at), rules); };
            const bool is_test = report.exhibit->kind == ExhibitKind::test_report;
            if (is_test && std::ranges::none_of(channel.exposures, is_ours)) continue;
            channels.push_back(reader.read(channel));
            channels.back().exhibit = index;
            channels.back().radio = radio;
            channels.back().is_measured_sar = std::ranges::any_of(channel.exposures, [&](std::size_t at) {
                const Exposure& exposure = report.audit->exposures.at(at);
                return exposure.unit == "W/kg" && exposure.name != rules.quantity("estimated_sar")->name;
            });
        }
    }
    drop_restatements(channels);
    // An application is made to the default regulator.
    const auto is_for_it = [&](const Evaluated& each) {
        const Tag* regulator = rules.tag(each.channel->regulator);
        return regulator != nullptr && regulator->is_default;
    };
    if (std::ranges::any_of(channels, is_for_it)) {
        std::erase_if(channels,
                      [&](const Evaluated& each) { return !is_for_it(each) && !each.channel->regulator.empty(); });
    }
    return channels;
}

}  // namespace rfaudit::application
