// The content of one cell: its values, or its verdict.
#include "extractors/records/grid.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t max_values = 6;
constexpr double highest_band_name = 20'000;  // MHz

bool is_footnote(const Grid& grid, const GridCell& cell, std::size_t index, const Vocabulary& vocabulary) {
    const Numeral& numeral = cell.numerals[index];
    if (numeral.raised || index == 0) return numeral.raised;
    const auto before = stripped(grid.text()[{cell.numerals[index - 1].end, numeral.range.begin}]);
    const bool is_mark = numeral.unit == nullptr && numeral.text.size() == 1 && !cell.numerals[index - 1].plus_minus &&
                         (before.ends_with('(') || before.ends_with('['));
    const bool is_remark = std::ranges::count_if(before, is_letter) > 3 && !vocabulary.matches("another_form", before);
    return is_mark || before.ends_with("^(") || is_remark;
}

// "Tolerance (dBm)" heads a tolerance in dB, or a range of powers.
bool is_range(const Grid& grid, const GridCell& cell, const Vocabulary& vocabulary) {
    return cell.numerals.size() == 2 &&
           vocabulary.matches("range_mark",
                              stripped(grid.text()[{cell.numerals[0].end, cell.numerals[1].range.begin}]));
}

std::vector<Meaning> meanings_in(const Column& column, const Numeral& numeral, const Unit* unit, const Reader& reader,
                                 bool is_range = false) {
    const double value = numeral.number.value;
    auto meanings = reader.meanings(column.label, unit, value, !is_range);
    if (meanings.empty() && numeral.number.has_decimals() && !column.caption.units.empty())
        meanings = reader.meanings(column.caption, unit, value, true);
    if (!meanings.empty()) return meanings;
    if (unit != nullptr) return reader.guesses(value, {unit});
    // A count is a whole number.
    const bool is_count = column.label.ignored && !numeral.number.has_decimals() && value < 100;
    if (is_count) return meanings;
    meanings = reader.guesses(value, column.label.units);
    // Where the headers could not be shared out, a level among them may be this column's.
    for (const Unit* level : column.label.text.empty() ? column.levels : std::vector<const Unit*>()) {
        for (const Meaning& meaning : reader.meanings({}, level, value, false))
            meanings.push_back({meaning.quantity, meaning.unit, Trust::guessed});
    }
    return meanings;
}

// Above the bands that go by such names, "78 GHz" is as exact as any limit needs.
bool is_band_name(const Numeral& frequency, const Unit& unit) {
    if (unit.to_base(frequency.number.value) > highest_band_name) return false;
    return unit.to_base(frequency.number.last_place) > 10 || frequency.text.size() < 3;
}

// In a mode's name only an exact channel or a gain is a value: "BLE (2402 MHz)", but not "WLAN 2.4 GHz".
std::vector<Reading> read_name(const Grid& grid, const GridCell& cell, const Reader& reader) {
    std::vector<Reading> readings;
    // A title that lists several frequencies gives none of them to a row.
    const auto is_frequency = [](const Numeral& each) {
        return each.unit != nullptr && each.unit->dimension == "frequency";
    };
    if (std::ranges::count_if(cell.numerals, is_frequency) > 2) return readings;
    const Numeral* last = nullptr;
    for (const Numeral& numeral : cell.numerals) {
        const bool is_first_end = &numeral != &cell.numerals.back() && numeral.unit == nullptr &&
                                  (&numeral)[1].range.begin - numeral.end <= 3 && (&numeral)[1].unit != nullptr;
        const Unit* unit = is_first_end ? (&numeral)[1].unit : numeral.unit;
        // "Antenna 1 (dBi)" counts antennas.
        if (is_index(grid.text().text(), numeral)) continue;
        if (unit == nullptr || numeral.text.size() > 12 || readings.size() == max_values) continue;
        Reading reading = reading_of(numeral, grid.text());
        reading.meanings = reader.meanings(
            reader.label(grid.text()[{last != nullptr ? last->end : cell.range.begin, numeral.range.begin}]), unit,
            numeral.number.value, false);
        if (reading.meanings.empty() && &numeral == &cell.numerals.back()) {  // "50 % duty cycle"
            reading.meanings = reader.meanings(reader.label(grid.text()[{numeral.end, cell.range.end}]), unit,
                                               numeral.number.value, false);
        }
        const Quantity* quantity = reader.quantity_of(reading);
        if (quantity == nullptr || (quantity->from_bands && is_band_name(numeral, *unit))) continue;
        if (last != nullptr)
            relate(readings.back(), reading, *last, numeral, grid.text()[{last->end, numeral.range.begin}], reader);
        readings.push_back(std::move(reading));
        last = &numeral;
    }
    return readings;
}

// "0.62 < 3.0" is a result and its limit, whichever of the two the header names.
void as_result_and_limit(Reading& result, Reading& limit, const Numeral& bound, const Reader& reader) {
    const auto is_bare = [](const Meaning& each) { return each.unit.empty(); };
    if (bound.unit != nullptr || std::ranges::none_of(limit.meanings, is_bare)) return;
    if (const Quantity* quantity = result_held_against(bound, reader.rules)) {
        result.meanings = {{quantity->id, "", Trust::implied}};
        limit.meanings = {{quantity->limit->id, "", Trust::implied}};
    }
}

// The "±4.7 %" of an uncertainty budget is no tune-up tolerance.
bool is_of_topic(const Reading& reading, const Reader& reader) {
    const Quantity* quantity = reader.quantity_of(reading);
    return quantity != nullptr && !quantity->within.empty();
}

std::vector<Reading> read_values(const Grid& grid, const GridCell& cell, const Column& column, const Reader& reader) {
    std::vector<Reading> readings;
    const auto& units = column.label.units;
    const bool is_paired = units.size() == cell.numerals.size() && units.size() > 1 && !cell.numerals[1].plus_minus;
    const Numeral* last = nullptr;
    for (std::size_t i = 0; i < std::min(cell.numerals.size(), max_values); ++i) {
        const Numeral& numeral = cell.numerals[i];
        if (is_footnote(grid, cell, i, reader.vocabulary)) continue;
        Reading reading = reading_of(numeral, grid.text());
        reading.meanings = meanings_in(column, numeral, numeral.unit == nullptr && is_paired ? units[i] : numeral.unit,
                                       reader, is_range(grid, cell, reader.vocabulary));
        reading.keyed = true;
        if (last != nullptr) {
            const auto between = grid.text()[{last->end, numeral.range.begin}];
            relate(readings.back(), reading, *last, numeral, between, reader);
            if (stripped(between).starts_with('<')) as_result_and_limit(readings.back(), reading, numeral, reader);
        } else if (numeral.plus_minus && !is_of_topic(reading, reader)) {
            Reading nothing;
            relate(nothing, reading, {}, numeral, "", reader);
        }
        readings.push_back(std::move(reading));
        last = &numeral;
    }
    return readings;
}

// "2 ft 3 in" is one length, in the smaller unit.
std::optional<Reading> feet_and_inches(const Grid& grid, const GridCell& cell, const Column& column,
                                       const Reader& reader) {
    if (cell.numerals.size() != 2) return std::nullopt;
    const Numeral& feet = cell.numerals.front();
    const Numeral& inches = cell.numerals.back();
    if (feet.unit == nullptr || feet.unit->id != "ft" || !stripped(grid.text()[{feet.end, inches.range.begin}]).empty())
        return std::nullopt;
    Numeral whole = feet;
    whole.range.end = inches.range.end;
    whole.number.value = 12 * feet.number.value + inches.number.value;
    whole.text = format_number(whole.number.value);
    Reading reading = reading_of(whole, grid.text());
    reading.meanings = meanings_in(column, whole, reader.rules.unit("inch"), reader);
    return reading;
}

// Beside Latin letters, other characters are marks: "Yes ✓". Alone, they are the words: "是".
std::size_t bytes_of_words(std::string_view cell) {
    const auto is_wide = [](char byte) { return static_cast<unsigned char>(byte) >= 0x80; };
    const auto latin = std::ranges::count_if(cell, is_letter);
    return static_cast<std::size_t>(latin > 0 ? latin : std::ranges::count_if(cell, is_wide));
}

}  // namespace

std::vector<Reading> read_cell(const Grid& grid, const GridCell& cell, const Column& column, const Reader& reader) {
    auto fraction = cell.is_numeric && cell.numerals.size() == 2
                        ? fraction_of(cell.numerals[0], cell.numerals[1], column.label, grid.text())
                        : std::nullopt;
    if (!fraction) fraction = feet_and_inches(grid, cell, column, reader);
    auto readings = fraction          ? std::vector{*fraction}
                    : cell.is_numeric ? read_values(grid, cell, column, reader)
                                      : read_name(grid, cell, reader);
    // "WLAN | 2.4 GHz" names a band, whichever cell it stands in.
    const auto names_band = [&](const Reading& reading) {
        const Quantity* quantity = reader.quantity_of(reading);
        if (quantity == nullptr || !quantity->from_bands || column.label.names_quantity() || reading.text.size() > 3)
            return false;
        const Unit& unit = *reader.rules.unit(reading.meanings.front().unit);
        return &unit != quantity->units.front() &&
               unit.to_base(parse_number(reading.text).value_or(PrintedNumber{}).value) <= highest_band_name;
    };
    std::erase_if(readings, names_band);
    for (std::size_t i = 0; i < readings.size(); ++i) {
        describe_by(column.label, readings[i]);
        readings[i].count &= reader.quantity_of(readings[i]) == nullptr;  // "2402 MHz" under "Channel"
        readings[i].bands = column.label.bands;
        readings[i].tags = column.label.tags;
        readings[i].series = column.series + static_cast<int>(readings[i].range_end ? 0 : i);
        readings[i].keyed = true;
    }
    return readings;
}

Stated verdict_in(std::string_view cell, const Label& header, const Vocabulary& vocabulary) {
    if (cell.size() > 40) return Stated::none;
    const auto longest = [&](std::string_view list) {
        std::size_t length = 0;
        for (const Lexicon::Match& match : vocabulary.words(list).find(cell))
            length = std::max(length, match.end - match.begin);
        return length;
    };
    const std::size_t letters = bytes_of_words(cell);
    if (const bool yes = longest("yes") >= letters, no = longest("no") >= letters; letters > 0 && (yes || no)) {
        const bool asks_pass =
            vocabulary.has_word("asks_for_pass", header.text) && !vocabulary.has_word("fails", header.text);
        if (!asks_pass && !vocabulary.has_word("asks_for_test", header.text)) return Stated::none;
        return yes == asks_pass ? Stated::complies : Stated::does_not_comply;
    }
    const std::size_t passes = longest("passes");
    const std::size_t fails = longest("fails");
    if (vocabulary.matches("needs_no_test", cell)) return Stated::complies;
    return passes == fails ? Stated::none : passes > fails && fails == 0 ? Stated::complies : Stated::does_not_comply;
}

}  // namespace rfaudit
