// A grant has one form: a row for each band, with its rule part, its range in MHz and perhaps its power in watts, and
// notes that say what kind of power that is.
#include <algorithm>

#include "extractors/exhibits/parts.hpp"

namespace rfaudit::exhibits {
namespace {

// "ERP below 1 GHz and EIRP above". Where the notes name a conducted power as well, it stays open.
Plane plane_at(double frequency, std::string_view notes, const Reader& reader) {
    constexpr double erp_below = 1000;
    const bool is_conducted = reader.has("conducted", notes);
    const bool is_erp = reader.has("erp", notes);
    const bool is_eirp = reader.has("eirp", notes);
    if (!is_erp && !is_eirp) return is_conducted ? Plane::conducted : Plane::unstated;
    return is_erp && (!is_eirp || frequency < erp_below) ? Plane::erp : Plane::eirp;
}

void read_row(const PlainText& text, Range line, std::string_view notes, Reader& reader) {
    const std::string_view range = reader.search("grant_row", text[line]);
    if (range.empty() || reader.matches("grant_receiver", text[line])) return;
    const auto begin = static_cast<std::size_t>(range.data() - text.text().data());
    const Range printed{begin, begin + range.size()};
    // On a scan, the seal behind the rows leaves specks between the two ends.
    constexpr std::string_view numeric = "0123456789.";
    const std::string_view last = range.substr(range.find_last_not_of(numeric) + 1);
    const Spectrum spectrum{
        parse_number(range.substr(0, range.find_first_not_of(numeric))).value_or(PrintedNumber{}).value,
        parse_number(last.substr(last.find_first_not_of('.'))).value_or(PrintedNumber{}).value};
    if (spectrum.low <= 0 || spectrum.high < spectrum.low) return;
    reader.add({Topic::band, flattened(range), "MHz", {}, {}, spectrum}, text, printed);

    const std::string_view watts = reader.search("grant_watts", text[{printed.end, line.end}]);
    const auto number = parse_number(watts);
    if (!number || number->value <= 0) return;
    const Unit& unit = *reader.rules.unit("W");
    const auto at = static_cast<std::size_t>(watts.data() - text.text().data());
    if (reader.matches("grant_tolerance", text[{at + watts.size(), line.end}])) return;
    reader.add({Topic::power,
                std::string(watts),
                unit.id,
                unit.to_base(number->interval()),
                {},
                spectrum,
                detector_in(notes, reader),
                plane_at(spectrum.low, notes, reader)},
               text, {at, at + watts.size()});
}

// "must not exceed 7.0 dBi in Band 4, and 9.81 dBi in Band 12", or with each band before its gain.
void read_caps(const PlainText& text, Reader& reader) {
    std::vector<Numeral> gains = reader.numerals.numerals(text.text(), {0, text.text().size()});
    std::erase_if(gains, [](const Numeral& each) {
        return each.unit == nullptr || !each.unit->id.starts_with("dB") || !each.unit->dimension.empty() ||
               each.unit->id == "dB";
    });
    constexpr std::size_t reach = 40;
    std::size_t floor = 0;
    for (const Numeral& gain : gains) {
        const std::string after = flattened(text.text().substr(gain.end, reach));
        const std::string_view trailing = reader.search("trailing_subject", after);
        const std::size_t begin = std::max(floor, gain.range.begin - std::min(gain.range.begin, reach));
        Fact fact{Topic::gain, gain.text, gain.unit->id, gain.unit->to_base(gain.number.interval())};
        fact.spectrum = spectrum_in(trailing.empty() ? text[{begin, gain.range.begin}] : trailing, reader);
        fact.bound = true;
        reader.add(std::move(fact), text, gain.range);
        floor = std::min(gain.end + trailing.size(), text.text().size());
    }
}

}  // namespace

void read_grant(const PlainText& text, Reader& reader) {
    const std::string_view notes = reader.search("grant_power_note", text.text());
    for (std::size_t begin = 0; begin < text.text().size();) {
        const Range line{begin, std::min(text.text().find('\n', begin), text.text().size())};
        read_row(text, line, notes, reader);
        begin = line.end + 1;
    }
    read_caps(text, reader);
}

}  // namespace rfaudit::exhibits
