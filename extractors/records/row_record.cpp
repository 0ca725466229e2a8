#include "extractors/records/row_record.hpp"

#include "extractors/records/header.hpp"

namespace rfaudit {
namespace {

// The "R" of an uncertainty budget gives a divisor only where no column does.
bool is_left_unsaid(const Quantity& quantity, const Record& record, const Reader& reader) {
    const auto is_it = [&](const Reading& reading) { return reader.quantity_of(reading) == &quantity; };
    return quantity.within.empty() || (reader.is_in_place(quantity) && std::ranges::none_of(record.readings, is_it));
}

// Where each of a row's distances stands, if it has several with values after each; else its start.
std::vector<std::size_t> repeats_in(const Record& record, const Reader& reader) {
    std::vector<std::size_t> starts;
    for (std::size_t i = 0; i < record.readings.size(); ++i) {
        const Quantity* quantity = reader.quantity_of(record.readings[i]);
        if (quantity != nullptr && quantity->is_separation()) starts.push_back(i);
    }
    // Beside a column of distances, the "at 3 m" of another header starts nothing.
    const auto is_in_header = [&](std::size_t at) { return record.readings[at].label.empty(); };
    if (!std::ranges::all_of(starts, is_in_header)) std::erase_if(starts, is_in_header);
    const std::string first = starts.empty() ? "" : record.readings[starts.front()].label;
    std::erase_if(starts, [&](std::size_t at) {
        return !is_in_header(at) && record.readings[at].meanings.front().trust != Trust::named &&
               record.readings[at].label != first;
    });
    const auto is_next = [](std::size_t a, std::size_t b) { return b == a + 1; };
    const bool repeats = starts.size() > 1 && std::ranges::adjacent_find(starts, is_next) == starts.end() &&
                         starts.back() + 1 < record.readings.size();
    return repeats ? starts : std::vector<std::size_t>{0};
}

}  // namespace

bool has_wide_range(const Record& record, const Reader& reader) {
    std::vector<double> ends;
    for (const Reading& reading : record.readings) {
        const Quantity* quantity = reader.quantity_of(reading);
        if (quantity != nullptr && quantity->is_tuned()) return false;
        if (quantity != nullptr && quantity->from_bands && reading.range_end)
            ends.push_back(parse_number(reading.text).value_or(PrintedNumber{}).value);
    }
    return ends.size() == 2 && ends[1] > 3.5 * ends[0];
}

void keep_to_topic(Record& record, const Reader& reader) {
    const auto has = [&](const Reading& reading, auto test) {
        const Quantity* quantity = reader.quantity_of(reading);
        return quantity != nullptr && test(*quantity);
    };
    const auto is_of_topic = [](const Quantity& each) { return !each.root().within.empty(); };
    const auto is_exposure = [](const Quantity& each) { return each.limit != nullptr; };
    if (std::ranges::count_if(record.readings, [&](const Reading& each) { return has(each, is_of_topic); }) < 2 ||
        std::ranges::any_of(record.readings, [&](const Reading& each) { return has(each, is_exposure); }))
        return;
    for (Reading& reading : record.readings) {
        const bool is_named = reader.quantity_of(reading) != nullptr;
        std::erase_if(reading.meanings, [&](const Meaning& meaning) {
            const Quantity& quantity = *reader.rules.quantity(meaning.quantity);
            return !is_named || (quantity.within.empty() && !quantity.from_bands);
        });
    }
    std::erase_if(record.readings, [](const Reading& reading) { return reading.meanings.empty(); });
}

void as_limits(Record& record, const Reader& reader) {
    for (Reading& reading : record.readings) {
        const Quantity* quantity = reader.quantity_of(reading);
        if (quantity == nullptr || quantity->limit == nullptr || !quantity->limit->is_limit) continue;
        reading.meanings = {{quantity->limit->id, reading.meanings.front().unit}};
        reading.series += series_per_column / 2 + 1;  // a column of their own
    }
}

void add_implied(Record& record, const std::string& names, const Reader& reader) {
    auto matches = reader.vocabulary.implied_words.find(names);
    std::erase_if(matches, [&](const Lexicon::Match& match) {
        return !is_left_unsaid(*reader.rules.quantity(reader.vocabulary.implications[match.entry].quantity), record,
                               reader);
    });
    for (const Lexicon::Match& match : matches) {
        if (match.begin != matches.back().begin) continue;
        const Implication& implication = reader.vocabulary.implications[match.entry];
        const Place near = record.readings.front().place;
        record.readings.push_back({.text = implication.value,
                                   .meanings = {{implication.quantity, "", Trust::implied}},
                                   .label = record.label,
                                   .place = {near.page, near.line},
                                   .keyed = true});
    }
}

std::vector<Record> split_at_repeats(const Record& record, const RowVerdicts& verdicts, const Reader& reader) {
    std::vector<std::size_t> starts = repeats_in(record, reader);
    starts.push_back(record.readings.size());
    std::vector<Record> parts;
    for (std::size_t part = 0; part + 1 < starts.size(); ++part) {
        Record& each = parts.emplace_back(record);
        const auto at = [&](std::size_t index) { return each.readings.begin() + static_cast<std::ptrdiff_t>(index); };
        each.readings.erase(at(starts[part + 1]), each.readings.end());
        each.readings.erase(at(starts.front()), at(starts[part]));
        for (const auto& [after, verdict] : verdicts) {
            const bool is_its = starts.size() == 2 || (after > starts[part] && after <= starts[part + 1]);
            if (is_its) each.stated = std::max(each.stated, verdict);
        }
    }
    return parts;
}

}  // namespace rfaudit
