// The content of one cell: its values, or its verdict.
#include <fmt/core.h>

#include "extractors/records/grid.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t max_values = 6;

// "1/8" and "1:8.3" under a duty cycle are one value.
std::optional<Reading> fraction_in(const Grid& grid, const GridCell& cell, const Column& column) {
    const auto& numerals = cell.numerals;
    const auto adjusts = [](const Label::Mention& mention) {
        return mention.quantity->adjusts && mention.quantity->most <= 1.001 && mention.quantity->dimension.empty();
    };
    const auto mention = std::ranges::find_if(column.label.mentions, adjusts);
    if (numerals.size() != 2 || mention == column.label.mentions.end() ||
        numerals[1].number.value < numerals[0].number.value)
        return std::nullopt;
    const auto between = stripped(grid.text()[{numerals[0].end, numerals[1].range.begin}]);
    if ((between != "/" && between != ":") || !numerals[0].number.is_integer() || numerals[0].number.value <= 0)
        return std::nullopt;
    Numeral whole = numerals[0];
    whole.range.end = numerals[1].range.end;
    whole.text = fmt::format("{:.6f}", numerals[0].number.value / numerals[1].number.value);
    Reading reading = reading_of(whole, grid.text());
    reading.meanings = {{mention->quantity->id, ""}};
    return reading;
}

bool is_footnote(const Grid& grid, const GridCell& cell, std::size_t index) {
    const Numeral& numeral = cell.numerals[index];
    if (numeral.raised || index == 0) return numeral.raised;
    const auto before = stripped(grid.text()[{cell.numerals[index - 1].end, numeral.range.begin}]);
    const bool is_mark = numeral.unit == nullptr && numeral.text.size() == 1 && !cell.numerals[index - 1].plus_minus &&
                         (before.ends_with('(') || before.ends_with('['));
    return is_mark || before.ends_with("^(") || std::ranges::count_if(before, is_letter) > 3;
}

std::vector<Meaning> meanings_in(const Column& column, const Numeral& numeral, const Unit* unit, const Reader& reader) {
    const double value = numeral.number.value;
    auto meanings = reader.meanings(column.label, unit, value, true);
    const bool is_unknown = meanings.empty() && unit == nullptr && !column.label.foreign && !column.label.ignored &&
                            column.label.units.empty();
    return is_unknown ? reader.guesses(value, column.nearby_units) : meanings;
}

// In a mode's name only an exact channel or a gain is a value: "BLE (2402 MHz)", but not "WLAN 2.4 GHz".
std::vector<Reading> read_name(const Grid& grid, const GridCell& cell, const Reader& reader) {
    std::vector<Reading> readings;
    const Numeral* last = nullptr;
    for (const Numeral& numeral : cell.numerals) {
        const bool is_first_end = &numeral != &cell.numerals.back() && numeral.unit == nullptr &&
                                  (&numeral)[1].range.begin - numeral.end <= 3 && (&numeral)[1].unit != nullptr;
        const Unit* unit = is_first_end ? (&numeral)[1].unit : numeral.unit;
        if (unit == nullptr || numeral.text.size() > 12 || readings.size() == max_values) continue;
        Reading reading = reading_of(numeral, grid.text());
        reading.meanings = reader.meanings(
            reader.label(grid.text()[{last != nullptr ? last->end : cell.range.begin, numeral.range.begin}]), unit,
            numeral.number.value, false);
        const Quantity* quantity = reader.quantity_of(reading);
        if (quantity == nullptr || (quantity->from_bands && unit->to_base(numeral.number.last_place) > 10) ||
            (quantity->from_bands && numeral.text.size() < 3))
            continue;
        if (last != nullptr)
            relate(readings.back(), reading, *last, numeral, grid.text()[{last->end, numeral.range.begin}], reader);
        readings.push_back(std::move(reading));
        last = &numeral;
    }
    return readings;
}

std::vector<Reading> read_values(const Grid& grid, const GridCell& cell, const Column& column, const Reader& reader) {
    std::vector<Reading> readings;
    const auto& units = column.label.units;
    const bool is_paired = units.size() == cell.numerals.size() && units.size() > 1 && !cell.numerals[1].plus_minus;
    const Numeral* last = nullptr;
    for (std::size_t i = 0; i < std::min(cell.numerals.size(), max_values); ++i) {
        const Numeral& numeral = cell.numerals[i];
        if (is_footnote(grid, cell, i)) continue;
        Reading reading = reading_of(numeral, grid.text());
        reading.meanings =
            meanings_in(column, numeral, numeral.unit == nullptr && is_paired ? units[i] : numeral.unit, reader);
        reading.keyed = true;
        if (last != nullptr) {
            relate(readings.back(), reading, *last, numeral, grid.text()[{last->end, numeral.range.begin}], reader);
        } else if (numeral.plus_minus) {
            Reading nothing;
            relate(nothing, reading, {}, numeral, "", reader);
        }
        readings.push_back(std::move(reading));
        last = &numeral;
    }
    return readings;
}

}  // namespace

std::vector<Reading> read_cell(const Grid& grid, const GridCell& cell, const Column& column, const Reader& reader) {
    const auto fraction = cell.is_numeric ? fraction_in(grid, cell, column) : std::nullopt;
    auto readings = fraction          ? std::vector{*fraction}
                    : cell.is_numeric ? read_values(grid, cell, column, reader)
                                      : read_name(grid, cell, reader);
    // "WLAN | 2.4 GHz" names a band, whichever cell it stands in.
    const auto names_band = [&](const Reading& reading) {
        const Quantity* quantity = reader.quantity_of(reading);
        return quantity != nullptr && quantity->from_bands && !column.label.names_quantity() &&
               reading.text.size() <= 3 && reading.meanings.front().unit != quantity->units.front()->id;
    };
    std::erase_if(readings, names_band);
    for (std::size_t i = 0; i < readings.size(); ++i) {
        readings[i].label = column.label.text;
        readings[i].tags = column.label.tags;
        readings[i].series = column.series + static_cast<int>(readings[i].range_end ? 0 : i);
        readings[i].keyed = true;
        readings[i].highest = column.label.highest;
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
    const std::size_t letters = static_cast<std::size_t>(std::ranges::count_if(cell, is_letter));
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

void infer_roles(Record& record, const Label& header, const Reader& reader) {
    const auto settle = [](Reading& reading, const Meaning& meaning) {
        const Meaning chosen{meaning.quantity, meaning.unit, Trust::implied};
        std::erase(reading.meanings, meaning);
        reading.meanings.insert(reading.meanings.begin(), chosen);
    };
    const auto is_mentioned = [&](const Quantity& quantity, const std::string& unit) {
        const bool has_unit = std::ranges::any_of(header.units, [&](const Unit* each) { return each->id == unit; });
        const bool has_word = std::ranges::any_of(
            header.mentions, [&](const Label::Mention& each) { return each.quantity->is_a(quantity); });
        return has_unit ? quantity.dimension.empty() || has_word || !quantity.is_limit
                        : has_word && (unit.empty() || quantity.from_bands);
    };
    const auto is_taken = [&](const Quantity& quantity) {
        return std::ranges::any_of(record.readings,
                                   [&](const Reading& each) { return reader.quantity_of(each) == &quantity; });
    };
    // Channels, distances and limits are known by their values; the result is what stands before its limit.
    for (std::size_t i = record.readings.size(); i-- > 0;) {
        Reading& reading = record.readings[i];
        const double value = parse_number(reading.text).value_or(PrintedNumber{}).value;
        for (const Meaning& meaning : std::vector(reading.meanings)) {
            const Quantity& quantity = *reader.rules.quantity(meaning.quantity);
            const double base = reader.rules.unit(meaning.unit)->to_base(value);
            const Quantity* next =
                i + 1 < record.readings.size() ? reader.quantity_of(record.readings[i + 1]) : nullptr;
            const auto is_it = [&](double assumed) { return nearly_equal(assumed, base); };
            const bool is_known = quantity.from_bands ? base >= 100 && (i < 2 || is_mentioned(quantity, meaning.unit))
                                  : quantity.is_limit ? quantity.is_quoted(base) && i + 2 >= record.readings.size() &&
                                                            is_mentioned(quantity, meaning.unit)
                                                      : std::ranges::any_of(quantity.assumed, is_it) &&
                                                            is_mentioned(quantity, meaning.unit);
            const bool is_result = quantity.essential && next != nullptr && next == quantity.limit &&
                                   value != std::floor(value) &&
                                   meaning.unit == record.readings[i + 1].meanings.front().unit;
            if (reader.quantity_of(reading) == nullptr && !is_taken(quantity) && (is_known || is_result))
                settle(reading, meaning);
        }
    }
}

}  // namespace rfaudit
