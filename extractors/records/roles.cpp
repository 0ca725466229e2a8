// What the values of a table say about its columns, where the header says too little.
#include <numeric>
#include <set>

#include "extractors/records/grid.hpp"

namespace rfaudit {
namespace {

// What a quantity is a plain sum of, if it is one.
const Quantity* members_of(const Quantity* sum, const Rulebook& rules) {
    const auto rule =
        std::ranges::find_if(rules.rules, [&](const Rule& each) { return each.aggregates && each.gives == sum; });
    return rule != rules.rules.end() && sum->limit != nullptr && rule->inputs.front() != sum ? rule->inputs.front()
                                                                                             : nullptr;
}

// The figures before a sum, under headers that name only their radios, are its members.
void name_members(Record& record, const Reader& reader) {
    std::optional<Meaning> member;
    for (std::size_t index = record.readings.size(); index-- > 0;) {
        Reading& reading = record.readings[index];
        if (const Quantity* quantity = reader.quantity_of(reading)) {
            const Quantity* kind = members_of(quantity, reader.rules);
            member = kind != nullptr ? std::optional(Meaning{kind->id, reading.meanings.front().unit, Trust::implied})
                                     : std::nullopt;
        } else if (member && reading.text.find('.') != std::string::npos && !reading.meanings.empty()) {
            reading.meanings = {*member};
        }
    }
}

}  // namespace

bool totals_every_column(const Record& row, const Reader& reader) {
    if (!reader.vocabulary.has_word("total", row.label)) return false;
    const auto value_of = [](const Reading& reading) {
        return parse_number(reading.text).value_or(PrintedNumber{}).value;
    };
    return std::ranges::any_of(row.readings, [&](const Reading& total) {
        const Quantity* quantity = reader.quantity_of(total);
        if (quantity == nullptr || !(quantity->from_bands || quantity->is_separation())) return false;
        std::vector<double> above;
        const auto& records = reader.report.records;
        for (auto record = records.rbegin();
             record != records.rend() && record->table == row.table && above.size() < 1000; ++record) {
            const auto same = std::ranges::find(record->readings, total.series, &Reading::series);
            if (same != record->readings.end()) above.push_back(value_of(*same));
        }
        return above.size() > 1 && nearly_equal(std::reduce(above.begin(), above.end()), value_of(total));
    });
}

bool quotes_limits(std::span<const Record> rows, const Reader& reader) {
    std::size_t wide_ranges = 0;
    bool has_input = false;
    bool has_scanned = false;
    for (const Record& row : rows) {
        std::vector<double> frequencies;
        for (const Reading& reading : row.readings) {
            const Quantity* quantity = reader.quantity_of(reading);
            has_scanned = has_scanned || reading.scanned;
            if (quantity == nullptr) continue;
            has_input = has_input || quantity->is_tuned() || quantity->root().declared_once;
            if (quantity->from_bands && reading.range_end)
                frequencies.push_back(reader.rules.unit(reading.meanings.front().unit)
                                          ->to_base(parse_number(reading.text).value_or(PrintedNumber{}).value));
        }
        if (frequencies.size() == 2 && frequencies[1] > 2.3 * frequencies[0]) ++wide_ranges;
    }
    // OCR garbles the ranges of a pasted limit table; a picture with no input in it has nothing to recompute.
    return !has_input && (wide_ranges >= 2 || has_scanned);
}

void find_solved_distances(std::span<Record> rows, const Reader& reader) {
    std::map<const Quantity*, std::set<std::string>> values;
    for (const Record& row : rows) {
        for (const Reading& reading : row.readings) values[reader.quantity_of(reading)].insert(reading.text);
    }
    for (const Quantity& solved : reader.rules.quantities) {
        if (!solved.is_solved_for() || !values.contains(solved.parent)) continue;
        const auto is_steady = [&](const auto& entry) {
            const Quantity* result = entry.first;
            return result != nullptr && result->essential && !values.contains(result->limit) &&
                   entry.second.size() + 2 <= values[solved.parent].size();
        };
        const auto steady = std::ranges::find_if(values, is_steady);
        if (steady == values.end()) continue;
        for (Record& row : rows) {
            for (Reading& reading : row.readings) {
                const Quantity* quantity = reader.quantity_of(reading);
                if (quantity != solved.parent && quantity != steady->first) continue;
                reading.meanings = {
                    {quantity == solved.parent ? solved.id : quantity->limit->id, reading.meanings.front().unit}};
            }
        }
    }
}

void infer_roles(Record& record, const Label& header, const Reader& reader) {
    // Guessing needs a foothold: a table of tissue properties has a frequency and nothing else that we know.
    const auto is_foothold = [&](const Reading& each) {
        return reader.quantity_of(each) != nullptr && reader.quantity_of(each)->order > 0 &&
               reader.quantity_of(each)->root().exact != Exact::always;
    };
    const auto is_level = [](const Unit* unit) { return unit->is_logarithmic() && !unit->dimension.empty(); };
    if (std::ranges::none_of(record.readings, is_foothold) && std::ranges::none_of(header.units, is_level)) {
        for (Reading& reading : record.readings) {
            if (reader.quantity_of(reading) == nullptr) reading.meanings.clear();
        }
        return;
    }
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
    const auto names_gain = [](const Label::Mention& each) { return each.quantity->is_gain(); };
    const auto is_taken = [&](const Quantity& quantity) {
        return std::ranges::any_of(record.readings,
                                   [&](const Reading& each) { return reader.quantity_of(each) == &quantity; });
    };
    name_members(record, reader);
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
            const bool is_known = quantity.from_bands ? (value >= 100 || (i == 0 && base >= 100)) &&
                                                            (i < 2 || is_mentioned(quantity, meaning.unit))
                                  : quantity.is_limit ? quantity.is_quoted(base) && i + 2 >= record.readings.size() &&
                                                            is_mentioned(quantity, meaning.unit)
                                                      : std::ranges::any_of(quantity.assumed, is_it) &&
                                                            is_mentioned(quantity, meaning.unit);
            const bool is_result = quantity.essential && next != nullptr && next == quantity.limit &&
                                   value != std::floor(value) &&
                                   meaning.unit == record.readings[i + 1].meanings.front().unit;
            // Straight after a tune-up maximum comes its linear form, unless there is a gain that it could be.
            const Quantity* last = i > 0 ? reader.quantity_of(record.readings[i - 1]) : nullptr;
            const bool is_linear_form = last != nullptr && last->governs && &quantity == &last->root() &&
                                        !reader.rules.unit(meaning.unit)->is_logarithmic() &&
                                        value != std::floor(value) && is_mentioned(quantity, meaning.unit) &&
                                        std::ranges::none_of(header.mentions, names_gain);
            if (reader.quantity_of(reading) == nullptr && !is_taken(quantity) &&
                (is_known || is_result || is_linear_form))
                settle(reading, meaning);
        }
    }
}

}  // namespace rfaudit
