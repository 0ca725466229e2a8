#include "extractors/records/header.hpp"

namespace rfaudit {
namespace {

using Cells = std::vector<const GridCell*>;

// The units that a header gives, or else the usual one of what it names.
std::vector<const Unit*> units_of(const Label& label) {
    if (!label.units.empty() || label.mentions.empty()) return label.units;
    return {label.mentions.back().quantity->units.front()};
}

// "Conducted power (dBm)" above a table gives the unit of its powers.
void take_unit(Label& label, const Label& caption) {
    const auto is_power = [&](const Label::Mention& each) {
        return each.quantity->is_tuned() && each.quantity->has_unit(*caption.units.front());
    };
    if (!label.mentions.empty() && std::ranges::all_of(label.mentions, is_power)) label.units = caption.units;
}

// "1+2" heads a sum although no word says so, and a sum with no unit has that of the column before it.
void read_as_sum(Label& label, const Label& before, const Reader& reader) {
    const auto& units = label.units.empty() ? before.units : label.units;
    const auto is_sum = [](const Quantity& each) { return std::ranges::count(each.symbols, "+") > 0; };
    const auto sum = std::ranges::find_if(reader.rules.quantities, is_sum);
    if (units.size() != 1 || sum == reader.rules.quantities.end() || !sum->has_unit(*units.front())) return;
    if (!reader.vocabulary.matches("combination", label.text)) return;
    // A sum of ratios may follow the SAR values too.
    const auto is_ratio = [](const Label::Mention& each) { return each.quantity->guessable && each.quantity->derived; };
    if (label.units.empty() && std::ranges::any_of(label.mentions, is_ratio)) return;
    label.mentions.push_back({&*sum, false, {}});
    label.units = {units.front()};
}

bool is_next_letter(std::string_view before, std::string_view letter) {
    return before.size() == 1 && letter.size() == 1 && before[0] >= 'A' && before[0] < letter[0] && letter[0] <= 'F';
}

class HeaderReader {
  public:
    HeaderReader(const Grid& grid, std::size_t first, std::size_t end, const Reader& reader)
        : grid_(grid), first_(first), end_(end), reader_(reader) {}

    [[nodiscard]] Column column(std::size_t index) const {
        const int series = reader_.next_series + static_cast<int>(index) * series_per_column;
        Cells cells = cells_over(index);
        Column own = column_under(cells, series);
        const bool lacks_name =
            own.label.mentions.empty() && !own.label.ignored && (!own.label.units.empty() || !own.constants.empty());
        // "Measured" and "Target" may stand under a title that says of what.
        const auto is_of_topic = [](const Label::Mention& each) { return !each.quantity->within.empty(); };
        const GridCell* title = group_title(index);
        const bool lacks_unit =
            own.label.units.empty() && title != nullptr && !reader_.label(grid_.text_of(*title)).units.empty();
        if (!lacks_name && !lacks_unit && std::ranges::none_of(own.label.mentions, is_of_topic)) return own;
        const Cells shared = title != nullptr ? Cells{title} : words_beside(index);
        cells.insert(cells.begin(), shared.begin(), shared.end());
        Column grouped = column_under(cells, series);
        return reader_.meanings(grouped.label, nullptr, 1, false).empty() ? own : grouped;
    }

  private:
    // From the top down. In a table that is read turned, a row of units may follow the values.
    [[nodiscard]] Cells cells_over(std::size_t column) const {
        Cells cells;
        for (std::size_t row = first_; row < end_; ++row) {
            const GridCell* cell = grid_.at(row, column);
            if (cell != nullptr && (cells.empty() || cells.back() != cell)) cells.push_back(cell);
        }
        if (cells.size() > 1 && starts_next_group(column)) cells.front() = cells_over(column + 1).front();
        for (const std::size_t row : {grid_.rows() - 1, end_ + 1}) {
            const GridCell* unit = row >= end_ && row < grid_.rows() ? grid_.at(row, column) : nullptr;
            if (unit_in(grid_, unit, reader_) == nullptr) continue;
            cells.push_back(unit);
            break;
        }
        return cells;
    }

    // Under centred titles, "S | Limit | S | Limit" is two groups of two, wherever the first title's span was taken to
    // end.
    [[nodiscard]] bool starts_next_group(std::size_t column) const {
        if (column < 2 || column + 1 >= grid_.columns()) return false;
        const auto leaf = [&](std::size_t at) {
            return grid_.at(end_ - 1, at) != nullptr ? grid_.text_of(*grid_.at(end_ - 1, at)) : "";
        };
        const auto title = [&](std::size_t at) { return grid_.at(first_, at); };
        return (title(column) == title(column - 2) || title(column) == title(column - 1)) &&
               title(column + 1) != nullptr && title(column + 1) != title(column) && !leaf(column).empty() &&
               leaf(column) == leaf(column - 2) && leaf(column + 1) == leaf(column - 1) &&
               leaf(column) != leaf(column + 1);
    }

    [[nodiscard]] Column column_under(const Cells& cells, int series) const {
        Column column{.series = series};
        std::string text;
        for (const GridCell* cell : cells) {
            text.append(grid_.text_of(*cell)).append("\n");
            std::ranges::move(constants_in(grid_, *cell, series + series_per_column / 2, reader_),
                              std::back_inserter(column.constants));
        }
        column.label = reader_.header(text);
        if (cells.size() > 1) prefer_leaf(column.label, grid_.text_of(*cells.back()));
        if (!cells.empty()) take_target(column, cells);
        // In "at 50 % duty cycle" the words belong to the 50.
        std::erase_if(column.label.mentions, [&](const Label::Mention& mention) {
            const auto is_it = [&](const Reading& constant) {
                return reader_.quantity_of(constant) == mention.quantity;
            };
            return mention.quantity->adjusts && std::ranges::any_of(column.constants, is_it);
        });
        return column;
    }

    // "Permittivity (target 39.2)" heads measurements, and gives each its target.
    void take_target(Column& column, const Cells& cells) const {
        auto& mentions = column.label.mentions;
        const auto measured = std::ranges::find_if(mentions, [](const Label::Mention& each) {
            return each.quantity->by_case && !each.quantity->within.empty() && each.quantity->parent == nullptr;
        });
        if (measured == mentions.end()) return;
        const Quantity& family = *measured->quantity;
        const auto target = std::ranges::find(reader_.rules.quantities, &family, &Quantity::parent);
        for (const GridCell* cell : target != reader_.rules.quantities.end() ? cells : Cells()) {
            const auto value = std::ranges::find_if(cell->numerals, [&](const Numeral& each) {
                const bool is_its = each.unit == nullptr || family.has_unit(*each.unit);
                return is_its && each.number.has_decimals() && !each.plus_minus &&
                       family.is_plausible(each.number.value);
            });
            if (value == cell->numerals.end()) continue;
            Reading& reading = column.constants.emplace_back(reading_of(*value, grid_.text()));
            reading.meanings = {{target->id, family.units.front()->id}};
            reading.series = column.series + series_per_column / 2;
            reading.tags = column.label.tags;
            reading.keyed = true;
            std::erase_if(mentions, [&](const Label::Mention& each) { return each.quantity == &*target; });
            return;
        }
    }

    // Under "Tune-up power (dBm)", the header "Tol. (dB)" has the last word on its own unit.
    void prefer_leaf(Label& label, std::string_view leaf_text) const {
        const Label leaf = reader_.label(leaf_text);
        const bool is_bare_count =
            leaf.ignored && label.units.empty() && reader_.vocabulary.has_word("counts", leaf_text);
        if (is_bare_count) label = leaf;
        // A factor has no unit, whatever the title over it has.
        const auto is_factor = [](const Label::Mention& each) {
            return !each.is_hint && each.quantity->derived && each.quantity->units.front()->id.empty() &&
                   (each.quantity->units.size() == 1 || each.quantity->limit == nullptr) &&
                   each.quantity->dimension.empty();
        };
        if (!leaf.mentions.empty() && (!leaf.units.empty() || std::ranges::all_of(leaf.mentions, is_factor)))
            label.units = leaf.units;
    }

    // Where spans are not drawn, a group's title stands over its first column alone.
    [[nodiscard]] const GridCell* group_title(std::size_t column) const {
        if (end_ < first_ + 2 || grid_.at(first_, column) != nullptr) return nullptr;
        for (; column > 0 && grid_.at(first_ + 1, column) != nullptr; --column) {
            const GridCell* title = grid_.at(first_, column - 1);
            const GridCell* below = grid_.at(first_ + 1, column - 1);
            if (title != nullptr) return below != nullptr && below != title ? title : nullptr;
        }
        return nullptr;
    }

    // A heading that is a unit and no more is the second form of the column beside it: "EIRP (dBm) | (mW)".
    [[nodiscard]] Cells words_beside(std::size_t index) const {
        const Cells cells = cells_over(index);
        const Unit* mine = cells.size() == 1 ? unit_in(grid_, cells.front(), reader_) : nullptr;
        if (mine == nullptr) return {};
        for (const std::size_t other : {index - 1, index + 1}) {
            Cells words = other < grid_.columns() ? cells_over(other) : Cells();
            const Unit* unit = words.size() > 1 ? unit_in(grid_, words.back(), reader_) : nullptr;
            if (unit == nullptr || unit == mine || unit->dimension != mine->dimension) continue;
            words.pop_back();
            return words;
        }
        return {};
    }

    const Grid& grid_;
    std::size_t first_;
    std::size_t end_;
    const Reader& reader_;
};

}  // namespace

std::vector<Column> read_columns(const Grid& grid, std::size_t first, std::size_t end, const Label& caption,
                                 const Reader& reader) {
    const HeaderReader header(grid, first, end, reader);
    const bool names_values =
        caption.units.size() == 1 && !caption.mentions.empty() && caption.text.find('=') == std::string::npos;
    const auto adjusts = [&](const Reading& constant) { return reader.quantity_of(constant)->adjusts; };
    std::vector<Column> columns;
    for (std::size_t index = 0; index < grid.columns(); ++index) {
        Column& column = columns.emplace_back(header.column(index));
        if (index > 0 && column.label.text.find('+') != std::string::npos)
            read_as_sum(column.label, columns[index - 1].label, reader);
        if (names_values && column.label.units.empty()) take_unit(column.label, caption);
        // A corner that names a unit, over the names of rows, heads the whole table.
        const Label& corner = columns.front().label;
        const GridCell* below = end < grid.rows() ? grid.at(end, 0) : nullptr;
        const bool is_title =
            index > 0 && corner.units.size() == 1 && !corner.mentions.empty() && below != nullptr && !below->is_numeric;
        if (is_title && column.label.units.empty() && corner.mentions.back().quantity->limit != nullptr)
            column.label.units = corner.units;
        // The D and E of "A | B | C | D | E" are keys, and no symbols.
        if (index > 0 && is_next_letter(columns[index - 1].label.text, column.label.text))
            column.label.mentions.clear();
        if (column.label.names_quantity()) continue;
        std::ranges::copy_if(caption.units, std::back_inserter(column.levels),
                             [](const Unit* unit) { return unit->decibels == 20; });
        if (names_values && !reader.vocabulary.has_word("counts", column.label.text)) column.caption = caption;
        // A column headed "50 % duty cycle" and no more holds the one before it, adjusted.
        if (index > 0 && std::ranges::any_of(column.constants, adjusts))
            column.label.units = units_of(columns[index - 1].label);
    }
    return columns;
}

std::vector<Reading> constants_in(const Grid& grid, const GridCell& cell, int series, const Reader& reader) {
    GridCell as_name = cell;
    as_name.is_numeric = false;
    auto readings = read_cell(grid, as_name, {.series = series}, reader);
    const auto is_bound = [&](const Reading& reading) {
        const Excerpt& excerpt = reading.place.excerpt;
        const auto before = stripped(std::string_view(excerpt.text).substr(0, excerpt.begin));
        const Quantity* quantity = reader.quantity_of(reading);
        const bool is_input = quantity != nullptr && !quantity->is_limit && quantity->limit == nullptr;
        return !is_input || before.ends_with("±") || before.ends_with('<') || before.ends_with('>') ||
               before.ends_with("≤") || before.ends_with("≥");
    };
    std::erase_if(readings, is_bound);
    // "(0.5 W)" in a heading names a setting; it is not the source of the row's figures.
    for (Reading& reading : readings) reading.keyed = reader.quantity_of(reading)->tolerance == nullptr;
    return readings;
}

const Unit* unit_in(const Grid& grid, const GridCell* cell, const Reader& reader) {
    constexpr std::size_t longest = 12;
    if (cell == nullptr || !cell->numerals.empty() || cell->range.size() > longest) return nullptr;
    const auto text = stripped(grid.text_of(*cell));
    const auto units = reader.numerals.units_in(text);
    return units.size() == 1 && units.front().first.size() + 2 >= text.size() ? units.front().second : nullptr;
}

}  // namespace rfaudit
