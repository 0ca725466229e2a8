// Whether a number is an output power, an antenna's gain or a carrier's field strength; and the frequencies beside it.
#include <algorithm>

#include "extractors/exhibits/parts.hpp"

namespace rfaudit::exhibits {
namespace {

constexpr double least_mw = 1e-7;
constexpr double most_mw = 1e6;
constexpr double most_gain = 1e5;
constexpr double least_carrier = 1e-5;  // V/m: 20 dBµV/m

bool is_gain_unit(const Unit& unit) {
    return unit.dimension.empty() && unit.is_logarithmic();
}

bool is_for_reception(std::string_view words, const Reader& reader) {
    return reader.has("receiver", words) && !reader.has("transmitter", words);
}

// Where only a header such as "Result (dBm)" stands, the section or the limit says what was measured.
bool names_a_power(const Wording& wording, const Unit& unit, const Reader& reader) {
    const bool is_named = reader.has("output_power", wording.label);
    if (reader.section == Section::other_test && !wording.beside_power_limit) return is_named && wording.in_table;
    if (is_named || plane_in(wording.label, reader) > Plane::conducted) return true;
    if (reader.has("power", wording.label)) return wording.in_table || unit.is_logarithmic();
    const bool is_power_test = reader.section == Section::power || wording.beside_power_limit;
    return wording.in_table && is_power_test && reader.has("result", wording.label);
}

std::optional<Fact> power_of(Fact fact, const Unit& unit, const Wording& wording, const Reader& reader) {
    const std::string all = wording.label + '\n' + wording.subject;
    const bool is_plausible = fact.value.value >= least_mw && fact.value.value <= most_mw;
    if (!is_plausible || !names_a_power(wording, unit, reader) || reader.has("no_power", all)) return {};
    // A loudspeaker and a charger have an output power too.
    const bool may_be_supply = !wording.in_table && unit.id == "W" && fact.value.value >= unit.size;
    if (may_be_supply && !reader.has("radio_power", wording.label)) return {};
    fact.topic = Topic::power;
    const bool in_section = reader.section == Section::power;
    for (const Detector each : {in_section ? reader.section_detector : Detector::unstated,
                                detector_in(wording.subject, reader), detector_in(wording.label, reader)}) {
        if (each != Detector::unstated) fact.detector = each;
    }
    fact.plane = plane_in(wording.label, reader);
    if (fact.plane == Plane::unstated && in_section && !reader.has("output_power", wording.label))
        fact.plane = reader.section_plane;
    fact.combined = reader.has("combined", all);
    return fact;
}

// A test's procedure has the gains of the laboratory's antennas, and the 2.15 dBi of a dipole.
bool may_be_the_bench(const Fact& gain, const Wording& wording, bool is_named, const Reader& reader) {
    if (reader.kind != ExhibitKind::test_report || reader.section == Section::general) return false;
    if (gain.stated.ends_with("2.15")) return true;
    return reader.section == Section::other_test ? wording.in_table || !is_named : !wording.in_table && !is_named;
}

std::optional<Fact> gain_of(Fact fact, const Unit& unit, const Wording& wording, const Reader& reader) {
    const std::string all = wording.label + '\n' + wording.subject;
    const bool is_named = reader.has(reader.kind == ExhibitKind::antenna ? "any_gain" : "antenna_gain", wording.label);
    // "dB" alone is an amplifier's as well.
    if (!is_named && (unit.id == "dB" || !reader.has("gain", all))) return {};
    if (may_be_the_bench(fact, wording, is_named, reader) || reader.has("no_gain", all) || fact.value.value > most_gain)
        return {};
    fact.topic = Topic::gain;
    fact.combined = reader.has("combined", all);
    return fact;
}

std::optional<Fact> field_of(Fact fact, const Wording& wording, const Reader& reader) {
    if (fact.value.value < least_carrier || reader.has("no_field", wording.label)) return {};
    fact.topic = Topic::power;
    fact.plane = Plane::field_strength;
    fact.detector = detector_in(wording.label + '\n' + wording.subject, reader);
    return fact;
}

std::optional<PrintedBand> band_of(const Numeral& first, const Numeral& last, const Unit* usual) {
    const Unit* unit = last.unit != nullptr ? last.unit : usual;
    if (unit == nullptr || unit->dimension != "frequency") return {};
    const double low = (first.unit != nullptr ? first.unit : unit)->to_base(std::abs(first.number.value));
    const double high = unit->to_base(std::abs(last.number.value));
    // "2.4 GHz" is a band's name.
    const bool is_name = &first == &last && unit->id == "GHz" && first.number.last_place >= 0.1 && low < 10000;
    if (is_name || low <= 0 || high < low) return {};
    return PrintedBand{{first.range.begin, last.end}, {low, high}};
}

}  // namespace

bool is_level_unit(const Unit* unit) {
    return unit != nullptr && (unit->dimension == "power" || is_gain_unit(*unit) || unit->id == "dBuV/m");
}

Detector detector_in(std::string_view text, const Reader& reader) {
    if (reader.has("frame", text)) return Detector::frame;
    const bool is_peak = reader.has("peak", text);
    if (is_peak == reader.has("average", text)) return Detector::unstated;
    return is_peak ? Detector::peak : Detector::average;
}

Plane plane_in(std::string_view text, const Reader& reader) {
    // Under "Output power and EIRP", a column may be either.
    if (reader.has("conducted", text) && !reader.has("eirp", text) && !reader.has("erp", text)) return Plane::conducted;
    if (reader.has("eirp", text)) return Plane::eirp;
    return reader.has("erp", text) ? Plane::erp : Plane::unstated;
}

std::optional<Fact> level_of(const Numeral& numeral, const Unit& unit, const Wording& wording, const Reader& reader) {
    if (numeral.plus_minus || numeral.raised || !is_level_unit(&unit)) return {};
    Fact fact{.stated = numeral.text, .unit = unit.id, .value = unit.to_base(numeral.number.interval())};
    if (!fact.value.is_finite() || is_for_reception(wording.label + '\n' + wording.subject, reader)) return {};
    const bool is_field = unit.id == "dBuV/m";
    if (is_field != reader.wants_fields) return {};
    if (is_field) return field_of(std::move(fact), wording, reader);
    if (is_gain_unit(unit)) return gain_of(std::move(fact), unit, wording, reader);
    // A manual's figures are nominal, and those for Europe are radiated.
    return reader.kind <= ExhibitKind::test_report ? power_of(std::move(fact), unit, wording, reader) : std::nullopt;
}

bool is_usual_limit(double milliwatts, const Reader& reader) {
    const double level = 10 * std::log10(milliwatts);
    return std::ranges::any_of(reader.rules.application->limits_dbm,
                               [&](double limit) { return std::abs(level - limit) < 0.006; });
}

std::vector<PrintedBand> bands_in(std::string_view text, Range range, const Unit* usual, const Reader& reader) {
    std::vector<PrintedBand> bands;
    const std::vector<Numeral> numerals = reader.numerals.numerals(text, range);
    for (std::size_t at = 0; at < numerals.size(); ++at) {
        const Numeral& first = numerals[at];
        if (at + 1 < numerals.size()) {
            const Numeral& next = numerals[at + 1];
            const auto between = stripped(text.substr(first.end, next.range.begin - first.end));
            const bool is_range =
                between.empty() ? next.number.value < 0 : reader.rules.vocabulary.matches("range_mark", between);
            if (const auto band = is_range ? band_of(first, next, usual) : std::nullopt) {
                bands.push_back(*band);
                ++at;
                continue;
            }
        }
        if (const auto band = band_of(first, first, usual)) bands.push_back(*band);
    }
    return bands;
}

Spectrum spectrum_in(std::string_view text, const Reader& reader) {
    constexpr double widest_channel = 160;
    Spectrum spectrum{.plans = application::plans_in(text, reader.rules)};
    // Beside a power or a gain, "5G" is short for 5 GHz.
    if (const std::string_view gigahertz = spectrum.plans.empty() ? reader.search("short_band", text) : "";
        !gigahertz.empty())
        spectrum.plans = application::plans_in(std::string(gigahertz) + " GHz", reader.rules);
    for (const PrintedBand& band : bands_in(text, {0, text.size()}, nullptr, reader)) {
        const bool may_be_width = band.spectrum.low <= widest_channel &&
                                  application::narrowed(band.spectrum, {}, {}, reader.rules).plans.empty();
        if (!may_be_width) return {band.spectrum.low, band.spectrum.high, std::move(spectrum.plans)};
    }
    return spectrum;
}

}  // namespace rfaudit::exhibits
