#include "extractors/records/scan_plots.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t most_entries = 40;

PlainText rows_of(const Page& page, const Vocabulary& vocabulary) {
    PlainText text(vocabulary);
    for (const Block& block : page.blocks) {
        if (const auto* line = std::get_if<Text>(&block)) {
            text.append({&page, line});
        } else if (const Table& table = std::get<Table>(block); table.lines.empty()) {
            int row = 0;
            for (const Cell& cell : table.cells) {
                text.append(std::exchange(row, cell.row) == cell.row ? "  " : "\n");
                text.append({&page, &cell.text});
            }
        } else {
            for (const Text& each : table.lines) {
                text.append({&page, &each});
                text.append("\n");
            }
        }
        text.append("\n");
    }
    return text;
}

// "SAR(1 g) = 0.288 W/kg". Of an area scan's figure and a zoom scan's, the last is the result.
std::optional<Reading> entry_at(Range range, const PlainText& text, const Reader& reader) {
    const auto numerals = reader.numerals.numerals(text.text(), range);
    if (numerals.empty()) return std::nullopt;
    const Numeral& numeral = numerals.back();
    const Label label = reader.label(text[{range.begin, numeral.range.begin}]);
    Reading reading = reading_of(numeral, text);
    reading.meanings = reader.meanings(label, numeral.unit, numeral.number.value, true);
    if (reader.quantity_of(reading) == nullptr) return std::nullopt;
    reading.meanings.resize(1);
    reading.label = label.text;
    reading.tags = label.tags;
    reading.keyed = true;
    return reading;
}

double value_of(const Reading& reading) {
    return parse_number(reading.text).value_or(PrintedNumber{}).value;
}

// A second cube repeats the keys of the first; a second frequency after a result starts the next plot.
void add_entry(Reading reading, std::vector<Record>& plots, const Reader& reader) {
    const Quantity& quantity = *reader.quantity_of(reading);
    const auto is_result = [&](const Reading& each) { return reader.quantity_of(each)->root().by_case; };
    if (plots.empty() || (quantity.from_bands && std::ranges::any_of(plots.back().readings, is_result)))
        plots.emplace_back();
    auto& readings = plots.back().readings;
    const auto same = std::ranges::find_if(readings, [&](const Reading& each) {
        return reader.quantity_of(each) == &quantity && each.tags == reading.tags;
    });
    if (same == readings.end()) return readings.push_back(std::move(reading));
    if (is_result(reading) && value_of(reading) > value_of(*same)) *same = std::move(reading);
}

}  // namespace

void read_scan_plots(const Page& page, Reader& reader) {
    const PlainText text = rows_of(page, reader.vocabulary);
    const std::string_view all = text.text();
    // The dipole's plots are no test of the device.
    const bool is_of_dipole = reader.vocabulary.matches("dipole_plot", all);
    auto topics = std::exchange(reader.topics, {is_of_dipole ? "system-check" : "scan-plot"});
    std::vector<Record> plots;
    for (std::size_t at = 0, count = 0; count < most_entries; ++count) {
        const std::string_view entry = reader.vocabulary.search("plot_entry", all.substr(at));
        if (entry.empty()) break;
        const auto begin = static_cast<std::size_t>(entry.data() - all.data());
        at = begin + entry.size();
        if (auto reading = entry_at({begin, at}, text, reader)) add_entry(std::move(*reading), plots, reader);
    }
    for (Record& plot : plots) {
        plot.tags = reader.topics;
        reader.report.records.push_back(std::move(plot));
    }
    reader.topics = std::move(topics);
}

}  // namespace rfaudit
