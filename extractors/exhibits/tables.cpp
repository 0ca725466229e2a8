// Reads the results of a test and the gains of an antenna sheet. A table may start a new header halfway down, and may
// name its quantity in a column's header or at the start of a row.
#include <algorithm>

#include "extractors/exhibits/parts.hpp"

namespace rfaudit::exhibits {
namespace {

constexpr std::size_t longest_header = 400;

struct ReadCell {
    const Cell* cell = nullptr;
    Range range;
    std::string words;
    std::vector<Numeral> numerals;
    bool is_value = false;  // it has numbers, their units, and nothing else to speak of
};

using Row = std::vector<const ReadCell*>;

std::size_t index(int number) {
    return static_cast<std::size_t>(number);
}

bool has_only_values(const ReadCell& cell, const PlainText& text) {
    auto letters = std::ranges::count_if(text[cell.range], is_letter);
    for (const Numeral& each : cell.numerals)
        letters -= std::ranges::count_if(text[{each.range.begin, each.end}], is_letter);
    return !cell.numerals.empty() && letters == 0;
}

class Sheet {
  public:
    Sheet(const Page& page, const Table& table, std::vector<std::string>& headers, Reader& reader)
        : reader_(reader),
          headers_(headers),
          text_(reader.rules.vocabulary),
          rows_(index(table.rows)),
          is_ruled_(table.lines.empty()) {
        for (const Origin& origin : origins_of(table, page)) {
            cells_.push_back({&table.cells[cells_.size()], text_.append(origin)});
            text_.append("\n\n");
        }
        for (ReadCell& each : cells_) {
            each.words = flattened(text_[each.range]);
            each.numerals = reader.numerals.numerals(text_.text(), each.range, true);
            each.is_value = has_only_values(each, text_);
            const std::size_t end = std::min(index(each.cell->row + each.cell->rows), rows_.size());
            for (std::size_t row = index(each.cell->row); row < end && !each.words.empty(); ++row)
                rows_[row].push_back(&each);
        }
        for (const Text& line : table.lines) {
            const bool is_caption = stripped(line.chars).find("  ") == std::string_view::npos;
            if (is_caption)
                std::ranges::move(application::plans_in(line.chars, reader.rules), std::back_inserter(swallowed_));
        }
        for (Row& row : rows_) std::ranges::sort(row, {}, [](const ReadCell* each) { return each->cell->column; });
    }

    void read() {
        for (row_ = 0; row_ < rows_.size(); ++row_) {
            const Row& row = rows_[row_];
            if (row.size() == 1 && !row.front()->is_value && !is_part_of_header(*row.front())) {
                read_keyed(text_, {}, row.front()->range, reader_);
                reader_.pass(row.front()->cell->text.chars);
            } else if (is_header(row)) {
                add_header(row);
                read_descriptions(row);
            } else if (!row.empty()) {
                in_header_ = false;
                read_values(row);
                read_descriptions(row);
            }
        }
    }

  private:
    [[nodiscard]] bool starts_here(const ReadCell& each) const { return index(each.cell->row) == row_; }
    [[nodiscard]] const std::string& header(const ReadCell& each) const {
        return headers_.at(index(each.cell->column));
    }

    [[nodiscard]] bool is_frequency_header(const std::string& words) const {
        return reader_.matches("frequency_header", words) && !reader_.has("width", words);
    }

    // Inferred rows may have swallowed the caption of a second table, so their figures may be about any that they name.
    [[nodiscard]] PlanIds plans_above() const {
        PlanIds plans = reader_.plans_nearby();
        plans.insert(plans.end(), swallowed_.begin(), swallowed_.end());
        return plans;
    }

    // "Conducted power (dBm)" across a table is its caption and its header at once.
    [[nodiscard]] bool is_part_of_header(const ReadCell& each) const {
        const auto is_level = [](const auto& found) { return is_level_unit(found.second); };
        return each.words.size() < longest_header / 4 &&
               std::ranges::any_of(reader_.numerals.units_in(each.words), is_level);
    }

    // Only numbers, and nothing in the columns that say which channel a row is for.
    [[nodiscard]] bool has_no_subject(const Row& row) const {
        const auto is_subject = [&](const std::string& each) { return reader_.matches("subject_header", each); };
        const auto has_none = [&](const ReadCell* each) { return each->is_value && !is_subject(header(*each)); };
        return row.front()->cell->column > 0 && std::ranges::all_of(row, has_none) && is_subject(headers_.front());
    }

    // A row of data rates or frequencies heads its columns, although it holds numbers.
    [[nodiscard]] bool is_header(const Row& row) const {
        if (row.empty()) return false;
        const auto has_level = [](const ReadCell* each) {
            const Unit* unit = each->is_value ? each->numerals.front().unit : nullptr;
            return each->is_value && (unit == nullptr || is_level_unit(unit));
        };
        const auto is_axis = [&](const ReadCell* each) { return reader_.matches("axis", each->words); };
        const auto ends_a_header = [&](const ReadCell* each) {
            return starts_here(*each) && reader_.matches("header_end", each->words);
        };
        const bool hangs_from_header = in_header_ && (!starts_here(*row.front()) || has_no_subject(row) ||
                                                      std::ranges::any_of(row, ends_a_header));
        return hangs_from_header || std::ranges::none_of(row, has_level) || std::ranges::any_of(row, is_axis);
    }

    // Without rulings, a heading that is set flush left stands over the empty cells after it too.
    [[nodiscard]] std::size_t reach_of(const ReadCell& cell, const Row& row) const {
        if (is_ruled_ || !is_part_of_header(cell)) return index(cell.cell->column + cell.cell->columns);
        const auto next = std::ranges::find(row, &cell) + 1;
        return next != row.end() ? index((*next)->cell->column) : headers_.size();
    }

    void add_header(const Row& row) {
        const auto is_blank = [&](const ReadCell* each) { return reader_.matches("blank", each->words); };
        const bool is_amid_values = !in_header_ && std::ranges::any_of(row, is_blank);
        if (is_amid_values) return;
        const bool is_new_axis = !in_header_ && reader_.matches("axis", row.front()->words) && row.back()->is_value;
        if (!std::exchange(in_header_, true)) start_header(is_new_axis);
        const bool gives_frequencies = starts_here(*row.front()) && is_frequency_header(row.front()->words);
        for (const ReadCell* each : row) {
            const std::size_t end = std::min(reach_of(*each, row), headers_.size());
            for (std::size_t column = index(each->cell->column); column < end && starts_here(*each); ++column) {
                if (headers_[column].size() < longest_header) headers_[column] += each->words + '\n';
            }
            if (each->is_value && gives_frequencies) headers_.at(index(each->cell->column)) += each->words + " MHz\n";
        }
    }

    // A new row of channels replaces the last, under the same quantity.
    void start_header(bool keeps_first_line) {
        for (std::string& each : headers_)
            each.erase(keeps_first_line ? std::min(each.find('\n'), each.size()) : 0).append("\n");
    }

    // The cells to the left of one, with no values among them.
    static std::string key_of(const Row& row, const ReadCell& cell) {
        std::string key;
        for (const ReadCell* each : row) {
            const bool has_level = std::ranges::any_of(each->numerals, is_level_unit, &Numeral::unit);
            if (each == &cell) break;
            if (!each->is_value && !has_level) key += each->words + ' ';
        }
        return key;
    }

    // "Antenna gain | Wi-Fi: 2 dBi"
    void read_descriptions(const Row& row) {
        for (const ReadCell* each : row) {
            const bool has_unit =
                std::ranges::any_of(each->numerals, [](const Numeral& numeral) { return numeral.unit != nullptr; });
            const bool is_last_value = each->is_value && row.size() <= 3 && each == row.back();
            if (!starts_here(*each) || !(has_unit || is_last_value)) continue;
            if (!reader_.has("limit", header(*each))) read_keyed(text_, key_of(row, *each), each->range, reader_);
        }
    }

    [[nodiscard]] Spectrum spectrum_of(const Row& row, const std::string& words) const {
        Spectrum spectrum = spectrum_in(words, reader_);
        for (const ReadCell* each : row) {
            const bool is_frequency = is_frequency_header(header(*each));
            if (!is_frequency && (spectrum.low > 0 || !reader_.has("channel", header(*each)))) continue;
            const Unit* unit = reader_.rules.unit("MHz");
            for (const auto& [range, found] : reader_.numerals.units_in(header(*each))) {
                if (found->dimension == "frequency") unit = found;
            }
            const std::vector<PrintedBand> bands = bands_in(text_.text(), each->range, unit, reader_);
            if (bands.empty()) continue;
            // Of "1 / 2412", the other is the channel's number.
            const Spectrum& highest = std::ranges::max_element(bands, {}, [](const PrintedBand& band) {
                                          return band.spectrum.low;
                                      })->spectrum;
            if (!is_frequency && !is_short_range(highest)) continue;
            return {highest.low, highest.high, std::move(spectrum.plans)};
        }
        return spectrum;
    }

    // Under "Channel", a cellular channel's number looks like a frequency.
    [[nodiscard]] bool is_short_range(const Spectrum& printed) const {
        constexpr double above_channel_numbers = 1000;
        return printed.low > above_channel_numbers &&
               std::ranges::any_of(application::narrowed(printed, {}, {}, reader_.rules).plans,
                                   [&](const std::string& id) { return reader_.rules.band(id)->radio == id; });
    }

    [[nodiscard]] const Unit* last_level_unit(const std::string& label) const {
        const Unit* unit = nullptr;
        for (const auto& [range, found] : reader_.numerals.units_in(label)) {
            if (found->dimension != "frequency" && found->id != "Mbps") unit = found;
        }
        return unit;
    }

    // A value may have slid from its own column into that of a power, where it would be the table's highest.
    [[nodiscard]] bool may_be_the_limit(const Fact& fact, const Row& row) const {
        const auto is_limit = [&](const std::string& each) { return reader_.has("limit", each); };
        const auto gives_limit = [&](const ReadCell* each) {
            return is_limit(header(*each)) && !each->numerals.empty();
        };
        return fact.topic == Topic::power && is_usual_limit(fact.value.value, reader_) &&
               std::ranges::any_of(headers_, is_limit) && std::ranges::none_of(row, gives_limit);
    }

    [[nodiscard]] bool has_power_limit(const Row& row) const {
        return std::ranges::any_of(row, [&](const ReadCell* each) {
            if (each->numerals.empty() || !reader_.has("limit", header(*each))) return false;
            const Numeral& limit = each->numerals.front();
            const Unit* unit = limit.unit != nullptr ? limit.unit : last_level_unit(header(*each));
            const bool is_power =
                unit != nullptr && unit->dimension == "power" && !reader_.has("per_hertz", header(*each));
            return is_power && is_usual_limit(unit->to_base(limit.number.value), reader_);
        });
    }

    // With a signal generator or a turntable in it, a table gives the gain and the drive of the laboratory's antenna.
    [[nodiscard]] bool is_of_the_bench(const Fact& fact) const {
        const auto names_it = [&](const std::string& each) { return reader_.has("bench", each); };
        return fact.plane <= Plane::conducted && reader_.kind != ExhibitKind::antenna &&
               std::ranges::any_of(headers_, names_it);
    }

    void read_values(const Row& row) {
        const bool is_limited = has_power_limit(row);
        std::string words;
        for (const ReadCell* each : row) {
            const bool is_frequency =
                each->is_value && each->numerals.back().unit != nullptr && !is_level_unit(each->numerals.back().unit);
            if ((!each->is_value || is_frequency) && !reader_.has("limit", header(*each))) words += each->words + '\n';
        }
        for (const ReadCell* each : row) {
            if (!each->is_value || !starts_here(*each)) continue;
            const Unit* above = last_level_unit(header(*each));
            const std::string key = key_of(row, *each);
            const Unit* beside = above == nullptr ? last_level_unit(key) : nullptr;
            const Wording wording =
                beside != nullptr ? Wording{key, header(*each), true} : Wording{header(*each), words, true, is_limited};
            for (const Numeral& numeral : each->numerals) {
                const Unit* unit = numeral.unit != nullptr ? numeral.unit : above != nullptr ? above : beside;
                if (unit != nullptr) add(numeral, *unit, wording, row);
            }
        }
    }

    void add(const Numeral& numeral, const Unit& unit, const Wording& wording, const Row& row) {
        auto fact = level_of(numeral, unit, wording, reader_);
        if (!fact || is_of_the_bench(*fact) || may_be_the_limit(*fact, row)) return;
        // A measured power has decimals; a whole number among them is a setting or a rate.
        const bool may_be_setting =
            fact->topic == Topic::power && numeral.unit == nullptr && !numeral.number.has_decimals();
        if (may_be_setting && reader_.kind == ExhibitKind::test_report) return;
        const auto names_rates = [&](const std::string& each) { return reader_.has("rate", each); };
        if (reader_.matches("data_rate", numeral.text) && std::ranges::any_of(headers_, names_rates)) return;
        const Spectrum above = spectrum_in(wording.label, reader_);
        fact->spectrum = spectrum_of(row, wording.subject);
        if (above.low > 0) std::tie(fact->spectrum.low, fact->spectrum.high) = std::pair(above.low, above.high);
        if (fact->spectrum.plans.empty()) fact->spectrum.plans = above.plans;
        Found& found = reader_.add(std::move(*fact), text_, numeral.range);
        if (found.fact.topic == Topic::power) found.nearby = plans_above();
        found.is_of_tested = true;
    }

    Reader& reader_;
    std::vector<std::string>& headers_;
    PlainText text_;
    std::vector<ReadCell> cells_;
    std::vector<Row> rows_;
    bool is_ruled_;
    PlanIds swallowed_;
    std::size_t row_ = 0;
    bool in_header_ = false;
};

}  // namespace

void TableReader::read(const Page& page, const Table& table, Reader& reader) {
    const bool goes_on = table.continues && headers_.size() == index(table.columns) &&
                         std::ranges::any_of(headers_, [](const std::string& each) { return !each.empty(); });
    if (!goes_on) headers_.assign(index(table.columns), {});
    std::string words;
    for (const Cell& cell : table.cells) words.append(cell.text.chars).append("\n");
    const char* sieve = reader.section == Section::other_test ? "worth_other_tests" : "worth_reading";
    if (goes_on || reader.matches(reader.wants_fields ? "worth_fields" : sieve, words))
        Sheet(page, table, headers_, reader).read();
}

}  // namespace rfaudit::exhibits
