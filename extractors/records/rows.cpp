// Reads a grid's headers, band rows and rows of values into records.
#include <utility>

#include "extractors/records/row_record.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t span_reach = 12;  // rows over which a lost span is looked for

Column in_unit(Column column, const Unit& unit) {
    column.label.units = {&unit};
    return column;
}

// An input that several channels have in common, unlike a measurement or a result.
bool may_span_rows(const Quantity& quantity) {
    const std::array traits{quantity.exact == Exact::always, quantity.is_limit, quantity.declared_once,
                            quantity.adjusts, quantity.governs};
    return std::ranges::count(traits, true) > 0;
}

class RowReader {
  public:
    RowReader(const Grid& grid, std::vector<Column>& columns, const Preamble& surroundings, Reader& reader)
        : grid_(grid),
          columns_(columns),
          surroundings_(surroundings),
          reader_(reader),
          caption_(reader.label(surroundings.caption)) {}

    std::size_t read() {
        std::size_t header_rows = 0;
        const std::size_t first_record = reader_.report.records.size();
        table_ = columns_.size() == grid_.columns() ? reader_.next_table - 1 : reader_.next_table++;
        for (std::size_t row = 0; row < grid_.rows();) {
            std::size_t end = row;
            while (end < grid_.rows() && is_header(end, end > row)) ++end;
            if (end > row && (end < grid_.rows() || row == 0)) read_header(row, end);
            if (end > row && first_values_ == 0) header_rows = end;
            if (end == row && !read_setting(row)) is_band(row) ? read_band(row) : read_values(row);
            row = std::max(end, row + 1);
        }
        const auto records = std::span(reader_.report.records).subspan(first_record);
        const auto spans_spectrum = [&](const Record& record) { return has_wide_range(record, reader_); };
        if (std::ranges::any_of(records, spans_spectrum)) {
            for (Record& record : records) record.quotes = true;
        }
        if (!settings_.readings.empty()) reader_.report.records.push_back(std::move(settings_));
        return header_rows;
    }

  private:
    [[nodiscard]] bool is_of_remarks(const std::vector<std::pair<std::size_t, const GridCell*>>& cells) const {
        constexpr std::size_t longest = 12;
        const auto lead = stripped(grid_.text_of(*cells.front().second));
        const auto values = std::ranges::count_if(cells, [](const auto& cell) { return cell.second->is_numeric; });
        return 2 * values < std::ssize(cells) && lead.size() < longest && reader_.vocabulary.has_word("remarks", lead);
    }

    [[nodiscard]] bool is_band(std::size_t row) const {
        const auto cells = grid_.row(row);
        // The comments beside a list of values, read turned, are no second set of them.
        if (!cells.empty() && is_of_remarks(cells)) return true;
        if (cells.size() == 1 && grid_.columns() > 2)
            return !cells[0].second->is_numeric || cells[0].second->numerals.front().unit != nullptr;
        return !grid_.has_values(row);
    }

    [[nodiscard]] bool is_header(std::size_t row, bool follows_header) const {
        const auto cells = grid_.row(row);
        if (cells.empty()) return follows_header;
        const auto names = [&](const auto& cell) {
            return reader_.label(grid_.text_of(*cell.second)).names_quantity();
        };
        // "5 mm | 10 mm" under "Threshold" goes on with the header, if nothing but its unit sets it apart.
        if (grid_.has_values(row)) return false;
        const bool is_top = first_values_ == 0;
        // A summary may start anew under a list of keys, with one title over a second row of headings.
        const bool is_title = row + 2 < grid_.rows() && !grid_.has_values(row + 1) && grid_.row(row + 1).size() > 2 &&
                              std::ranges::any_of(cells, names);
        if (cells.size() > 1) return is_top || follows_header || is_title || std::ranges::count_if(cells, names) >= 2;
        const GridCell* cell = cells[0].second;
        const bool is_full_width =
            grid_.at(row, 0) == cell || (grid_.at(row, 1) == cell && grid_.at(row, grid_.columns() - 1) == cell);
        if (is_full_width || !is_top) return false;
        return follows_header ? names(cells[0]) || cell->is_numeric
                              : row + 1 < grid_.rows() && !grid_.has_values(row + 1);
    }

    void read_header(std::size_t first, std::size_t end) {
        std::vector<Column> columns = read_columns(grid_, first, end, caption_, reader_);
        const auto same_label = [](const Column& a, const Column& b) { return a.label.text == b.label.text; };
        if (std::ranges::equal(columns, columns_, same_label)) return;  // repeated on a new page
        if (!columns_.empty() && columns_.size() == grid_.columns()) table_ = reader_.next_table++;
        auto& known_by = reader_.report.table_headers.emplace_back(TableHeaders{.series = reader_.next_series});
        for (const Column& column : columns) known_by.headers.push_back(flattened(column.label.text));
        reader_.next_series += static_cast<int>(columns.size()) * series_per_column;
        columns_ = std::move(columns);
    }

    // A worksheet sets an input that all its rows share in a row of its own: "Distance | 23 | cm".
    bool read_setting(std::size_t row) {
        auto cells = grid_.row(row);
        if (cells.size() > 3 && cells.front().second->is_numeric) cells.erase(cells.begin());
        const auto is_value = [](const auto& cell) { return cell.second->is_numeric; };
        if (grid_.columns() < 6 || cells.size() < 3 || !is_value(cells[1]) ||
            std::ranges::count_if(cells, is_value) > 1)
            return false;
        const Unit* unit = unit_in(grid_, cells[2].second, reader_);
        const Column key{.label = reader_.label(grid_.text_of(*cells[0].second))};
        if (unit == nullptr || key.label.mentions.empty()) return false;
        for (Reading& reading : read_cell(grid_, *cells[1].second, in_unit(key, *unit), reader_)) {
            reading.series = -1;
            settings_.readings.push_back(std::move(reading));
        }
        return true;
    }

    void read_band(std::size_t row) {
        if (grid_.row(row).empty()) return;
        band_text_.clear();
        band_readings_.clear();
        for (const auto& [column, cell] : grid_.row(row)) {
            band_text_.append(grid_.text_of(*cell)).append(" ");
            for (Reading& reading : constants_in(grid_, *cell, -1, reader_))
                band_readings_.push_back(std::move(reading));
        }
    }

    // Where spans are not drawn, an empty cell of an input belongs to the value above it, or to one centred below.
    [[nodiscard]] std::vector<const GridCell*> spanning(std::size_t row, std::size_t column) const {
        std::vector<const GridCell*> cells;
        std::size_t up = 1;
        std::size_t down = 1;
        const auto is_gap = [&](std::size_t at) { return grid_.at(at, column) == nullptr; };
        while (up <= span_reach && row >= first_values_ - 1 + up && is_gap(row - up)) ++up;
        while (down <= span_reach && row + down < grid_.rows() && is_gap(row + down)) ++down;
        const bool above = row >= first_values_ - 1 + up && !is_gap(row - up) && !is_band(row - up);
        if (above) cells.push_back(grid_.at(row - up, column));
        const bool is_centred = grid_.at(first_values_ - 1, column) == nullptr;
        if (is_centred && row + down < grid_.rows() && !is_gap(row + down))
            cells.insert(down < up ? cells.begin() : cells.end(), grid_.at(row + down, column));
        return cells;
    }

    [[nodiscard]] int first_line_of(std::size_t row) const {
        return grid_.text().place_of(grid_.row(row).front().second->range).line;
    }

    void add_spanning(std::size_t row, std::size_t column, Record& record, std::string& names) const {
        for (const GridCell* cell : spanning(row, column)) {
            if (!cell->is_numeric && std::ranges::all_of(record.readings, &Reading::count) &&
                cell == spanning(row, column).front())
                names.append(grid_.text_of(*cell)).append(" ");
            for (Reading& reading : read_cell(grid_, *cell, columns_[column], reader_)) {
                const Quantity* quantity = reader_.quantity_of(reading);
                const bool is_shared = quantity != nullptr && may_span_rows(*quantity);
                // A value from further down may as well be that row's alone.
                const bool is_below = reading.place.line > first_line_of(row);
                for (Meaning& meaning : reading.meanings) meaning.trust = is_below ? Trust::guessed : meaning.trust;
                if (is_shared && !(is_below && quantity->from_bands)) record.readings.push_back(std::move(reading));
            }
        }
    }

    void read_values(std::size_t row) {
        if (first_values_ == 0) first_values_ = row + 1;
        if (columns_.size() != grid_.columns()) read_header(row, row);
        Record record{.table = table_, .quotes = surroundings_.quotes, .foreign = surroundings_.foreign};
        row_unit_ = nullptr;
        has_values_ = false;
        std::string names;
        const bool is_total = reader_.vocabulary.has_word("total", lead_of(row)) || is_key_and_value(row);
        for (std::size_t column = 0; column < grid_.columns(); ++column) {
            const GridCell* cell = grid_.at(row, column);
            if (cell == nullptr && !is_total) add_spanning(row, column, record, names);
            if (cell == nullptr || (column > 0 && grid_.at(row, column - 1) == cell)) continue;
            if (is_total && is_continued(row, column) && cell->is_numeric) continue;
            read_into(record, row, column, is_total, names);
        }
        if (std::ranges::all_of(record.readings, [](const Reading& reading) { return reading.meanings.empty(); }))
            return;
        if (restates_row_above()) return add_as_forms(record, reader_.report.records.back());
        keep_to_topic(record, reader_);
        describe(record, names);
        for (Record& part : split_at_repeats(record, std::exchange(verdicts_, {}), reader_))
            reader_.report.records.push_back(std::move(part));
    }

    // A row in µT, and under it the same in A/m.
    bool restates_row_above() {
        const Unit* above = std::exchange(unit_above_, row_unit_);
        const bool restates = above != nullptr && row_unit_ != nullptr && above != row_unit_ &&
                              above->dimension == row_unit_->dimension && !above->dimension.empty();
        if (restates) unit_above_ = nullptr;
        return restates;
    }

    void add_as_forms(Record& row, Record& above) {
        verdicts_.clear();
        for (Reading& reading : row.readings) {
            const auto twin = std::ranges::find(above.readings, reading.series, &Reading::series);
            if (twin != above.readings.end() && twin->text == reading.text) continue;
            reading.tied = twin != above.readings.end();
            reading.series += reading.tied ? 1 : 0;
            above.readings.insert(reading.tied ? twin + 1 : twin, std::move(reading));
        }
    }

    [[nodiscard]] bool is_continued(std::size_t row, std::size_t column) const {
        return row > 0 && grid_.at(row - 1, column) == grid_.at(row, column);
    }

    // The first words of a row that has few values of its own.
    [[nodiscard]] std::string_view lead_of(std::size_t row) const {
        auto cells = grid_.row(row);
        std::erase_if(cells, [&](const auto& cell) { return is_continued(row, cell.first); });
        const auto values = std::ranges::count_if(cells, [](const auto& cell) { return cell.second->is_numeric; });
        // A sheet may number its rows.
        if (cells.size() > 2 && cells.front().second->is_numeric && !cells[1].second->is_numeric)
            cells.erase(cells.begin());
        return cells.empty() || values > 3 ? std::string_view() : grid_.text_of(*cells.front().second);
    }

    // "Limit | 1" under a total, or "Target (dBm) | 8.0" straight under a table.
    [[nodiscard]] bool is_key_and_value(std::size_t row) const {
        if (row < first_values_ || grid_.columns() == 2) return false;
        const Label key = reader_.label(lead_of(row));
        const auto is_limit = [](const Label::Mention& each) { return each.quantity->is_limit; };
        if (grid_.row(row).size() != 2) return key.text.size() < 12 && std::ranges::any_of(key.mentions, is_limit);
        return std::ranges::any_of(key.mentions, is_limit) || (!key.mentions.empty() && !key.units.empty());
    }

    void read_into(Record& record, std::size_t row, std::size_t index, bool is_total, std::string& names) {
        const GridCell& cell = *grid_.at(row, index);
        const Column& column = columns_[index];
        const Stated verdict = verdict_in(grid_.text_of(cell), column.label, reader_.vocabulary);
        if (verdict != Stated::none) {
            verdicts_.emplace_back(record.readings.size(), verdict);
        } else if (!cell.is_numeric || (column.label.ignored && cell.numerals.front().unit != nullptr)) {
            names.append(grid_.text_of(cell)).append(" ");
        }
        // A sum that is worked in its cell is read as running text.
        if (cell.numerals.size() > 2 && reader_.vocabulary.matches("worked_cell", grid_.text_of(cell))) return;
        if (cell.is_numeric) add_new_constants(record, column.constants);
        if (const Unit* unit = unit_in(grid_, &cell, reader_); unit != nullptr && !has_values_) row_unit_ = unit;
        if (index == 0 && !cell.is_numeric && row_unit_ == nullptr) row_unit_ = unit_of_key(cell);
        auto readings = row_unit_ != nullptr && column.label.units.empty()
                            ? read_cell(grid_, cell, in_unit(column, *row_unit_), reader_)
                            : read_cell(grid_, cell, column, reader_);
        has_values_ |= cell.is_numeric && !readings.empty() && index > 0;
        if (!cell.is_numeric) std::erase_if(readings, [&](const Reading& reading) { return has_column_for(reading); });
        if (ends_range(row, index) && !record.readings.empty() && readings.size() == 1) {
            readings.front().meanings = record.readings.back().meanings;
            readings.front().range_end = record.readings.back().range_end = true;
        }
        if (is_total && cell.is_numeric && index > 0) as_total(readings, row);
        std::ranges::move(readings, std::back_inserter(record.readings));
    }

    // "H-field (A/m)" at the head of a row.
    [[nodiscard]] const Unit* unit_of_key(const GridCell& cell) const {
        if (!cell.numerals.empty() || !stripped(grid_.text_of(cell)).ends_with(')')) return nullptr;
        const Label key = reader_.label(grid_.text_of(cell));
        return key.units.size() == 1 && !key.mentions.empty() ? key.units.front() : nullptr;
    }

    [[nodiscard]] bool has_column_for(const Reading& reading) const {
        const Quantity* quantity = reader_.quantity_of(reading);
        // A deviation or an uncertainty always has one: the "95 %" of a row's name is neither.
        if (quantity != nullptr && quantity->by_case && !quantity->within.empty()) return true;
        const auto& unit = *reader_.rules.unit(reading.meanings.front().unit);
        return quantity != nullptr && !quantity->from_bands && std::ranges::any_of(columns_, [&](const Column& column) {
                   return column.label.text != reading.label && !column.label.units.empty() &&
                          column.label.units.front()->dimension == unit.dimension && !unit.dimension.empty();
               });
    }

    // "2402 | ~ | 2480". A dash alone is an empty cell.
    [[nodiscard]] bool ends_range(std::size_t row, std::size_t column) const {
        const GridCell* mark = column >= 2 ? grid_.at(row, column - 1) : nullptr;
        const auto text = mark != nullptr ? stripped(grid_.text_of(*mark)) : std::string_view();
        return !text.starts_with('-') && reader_.vocabulary.matches("range_mark", text) &&
               grid_.at(row, column - 2) != nullptr && grid_.at(row, column - 2)->is_numeric;
    }

    static void add_new_constants(Record& record, const std::vector<Reading>& constants) {
        for (const Reading& constant : constants) {
            const auto is_same = [&](const Reading& each) {
                return each.text == constant.text && each.meanings == constant.meanings;
            };
            if (std::ranges::none_of(record.readings, is_same)) record.readings.push_back(constant);
        }
    }

    // A row that calls itself a sum says more about its values than the column does.
    void as_total(std::vector<Reading>& readings, std::size_t row) {
        const Label label = reader_.label(lead_of(row));
        for (Reading& reading : readings) {
            const Quantity* above = reader_.quantity_of(reading);
            const bool has_tolerance = readings.size() > 1 && reader_.quantity_of(readings[1]) != nullptr &&
                                       reader_.quantity_of(readings[1])->adjusts;
            if (above != nullptr && (above->is_limit || has_tolerance)) continue;
            const double value = parse_number(reading.text).value_or(PrintedNumber{}).value;
            auto meanings = reader_.meanings(label,
                                             above != nullptr && label.units.empty() && !reading.meanings.front().bare
                                                 ? reader_.rules.unit(reading.meanings.front().unit)
                                                 : nullptr,
                                             value, false);
            if (!meanings.empty() && above != nullptr && !above->dimension.empty() &&
                meanings.front().quantity == above->id) {
                meanings = reader_.meanings(label, nullptr, value, false);
                add_new(meanings, reading.meanings);
            }
            const bool says_less = above != nullptr && !meanings.empty() && above->is_solved_for() &&
                                   meanings.front().trust != Trust::named;
            if (!meanings.empty() && !says_less) reading.meanings = std::move(meanings);
            reading.series = reader_.next_series++;
        }
    }

    void describe(Record& record, const std::string& names) const {
        record.label = flattened(names.empty() ? band_text_ : names).substr(0, 200);
        while (!record.label.empty() && record.label.size() == 200 &&
               static_cast<unsigned char>(record.label.back()) >= 0x80)
            record.label.pop_back();
        for (const Reading& reading : band_readings_) {
            const Quantity* kind = reader_.quantity_of(reading);
            const auto is_own = [&](const Reading& own) { return own.series >= 0 && reader_.quantity_of(own) == kind; };
            if (std::ranges::none_of(record.readings, is_own)) record.readings.push_back(reading);
        }
        for (const std::string* text : {&names, &band_text_, &surroundings_.caption}) {
            if (record.bands.empty()) record.bands = reader_.bands_in(*text);
        }
        if (record.bands.empty()) record.bands = surroundings_.bands;
        record.tags = reader_.tags_in(names + band_text_);
        for (const std::string& id : surroundings_.tags) {
            const auto is_rival = [&](const std::string& own) {
                return reader_.rules.tag(own)->group == reader_.rules.tag(id)->group;
            };
            if (std::ranges::none_of(reader_.tags_in(names + band_text_), is_rival)) record.tags.push_back(id);
        }
        record.section_tags = surroundings_.section_tags;
        for (const char* channel : {"lowest", "middle", "highest"}) {
            if (reader_.vocabulary.has_word(channel, names)) record.channel = channel;
        }
        add_implied(record, names + band_text_, reader_);
        if (reader_.vocabulary.matches("limit_row_name", names)) as_limits(record, reader_);
        for (Reading& reading : record.readings) reading.place.excerpt.row = record.label;
        for (Reading& reading : record.readings) {
            for (Meaning& meaning :
                 reader_.quantity_of(reading) == nullptr ? std::span(reading.meanings) : std::span<Meaning>())
                meaning.vague = is_in_caption(meaning);
        }
    }

    // A header that could not be shared out among its columns still says which quantities and units there are.
    [[nodiscard]] bool is_in_caption(const Meaning& meaning) const {
        const Quantity& quantity = *reader_.rules.quantity(meaning.quantity);
        const auto names_it = [&](const Label::Mention& each) { return each.quantity->is_a(quantity); };
        const bool has_unit = std::ranges::count(caption_.units, meaning.unit, &Unit::id) > 0;
        const bool has_word = std::ranges::any_of(caption_.mentions, names_it);
        return has_word ? has_unit || !meaning.bare || meaning.unit.empty() || meaning.unit == "numeric"
                        : has_unit && !quantity.is_limit;
    }

    const Grid& grid_;
    std::vector<Column>& columns_;
    const Preamble& surroundings_;
    Reader& reader_;
    Label caption_;
    int table_ = 0;
    const Unit* row_unit_ = nullptr;    // from a cell before the row's values
    const Unit* unit_above_ = nullptr;  // of the row above, unless that was a second form itself
    bool has_values_ = false;           // the row, so far
    std::size_t first_values_ = 0;      // one past the index of the first row of values; 0 before it
    std::string band_text_;
    std::vector<Reading> band_readings_;
    RowVerdicts verdicts_;
    Record settings_;
};

}  // namespace

std::size_t read_rows(const Grid& grid, std::vector<Column>& columns, const Preamble& surroundings, Reader& reader) {
    return RowReader(grid, columns, surroundings, reader).read();
}

}  // namespace rfaudit
