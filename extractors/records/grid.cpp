#include "extractors/records/grid.hpp"

#include <fmt/core.h>

#include <numeric>

namespace rfaudit {
namespace {

// "0.31", "13±1 (14)" and "2.35 (3.7 dBi)" are values; "Band 5" and "at 20 cm" are not.
bool holds_values(std::string_view text, Range range, const std::vector<Numeral>& numerals) {
    if (numerals.empty() || numerals.front().raised) return false;
    const auto letters = [&](std::size_t begin, std::size_t end) {
        return std::ranges::count_if(text.substr(begin, end - begin), is_letter);
    };
    if (letters(range.begin, numerals.front().range.begin) > 0) return false;
    const Numeral& first = numerals.front();
    const auto rest = text.substr(first.end, range.end - first.end);
    auto words = letters(numerals.back().end, range.end);
    for (std::size_t i = 1; i < numerals.size(); ++i) words += letters(numerals[i - 1].end, numerals[i].range.begin);
    const bool is_annotated =
        stripped(rest).starts_with('(') ||
        (first.number.has_decimals() && first.unit == nullptr &&
         (stripped(rest).starts_with('-') || rest.starts_with('\n') ||
          (rest.starts_with(' ') && first.number.last_place < 0.05 && numerals.size() == 1 && words <= 12)));
    return words == 0 || (words <= 2 && numerals.size() > 1) || (is_annotated && words <= 24);
}

// "7 W ERP"
bool is_qualified(const GridCell& cell, const PlainText& text, const Vocabulary& vocabulary) {
    const Numeral& numeral = cell.numerals.front();
    return numeral.unit != nullptr && stripped(text[{cell.range.begin, numeral.range.begin}]).empty() &&
           vocabulary.matches("qualifier", text[{numeral.end, cell.range.end}]);
}

// A cell that holds "√3" and no more holds 1.73205.
bool take_root(GridCell& cell, const PlainText& text, const Vocabulary& vocabulary) {
    constexpr std::size_t longest = 14;
    Numeral& numeral = cell.numerals.front();
    if (cell.range.size() > longest || !vocabulary.matches("root", stripped(text[cell.range]))) return false;
    numeral.text = fmt::format("{:.5f}", std::sqrt(numeral.number.value));
    numeral.number = parse_number(numeral.text).value_or(numeral.number);
    return true;
}

std::vector<Range> lines_of(const PlainText& text, Range cell) {
    std::vector<Range> lines;
    for (std::size_t begin = cell.begin; begin < cell.end;) {
        const std::size_t end = std::min(text.text().find('\n', begin), cell.end);
        lines.push_back({begin, end});
        begin = end + 1;
    }
    return lines;
}

std::size_t depth_of(const Grid& grid, std::size_t row) {
    std::map<std::size_t, std::size_t> cells_of_depth;
    for (const auto& [column, cell] : grid.row(row)) {
        const auto text = grid.text_of(*cell);
        const auto lines = static_cast<std::size_t>(std::ranges::count(text, '\n')) + 1;
        const bool is_stack = cell->is_numeric && lines > 1 && cell->numerals.size() == lines &&
                              text.find_first_of("(/~") == std::string_view::npos &&
                              cell->numerals[0].unit == cell->numerals[1].unit &&
                              text.find("-\n") == std::string_view::npos;
        if (is_stack && ++cells_of_depth[lines] == 2) return lines;
    }
    return 1;
}

// "2.4 GHz"
bool names_band(const GridCell& cell) {
    const Numeral& first = cell.numerals.front();
    return cell.numerals.size() == 1 && first.unit != nullptr && first.unit->id == "GHz" && first.text.size() <= 3;
}

// 5, 10, 15, 20: the axis of a look-up table.
bool is_axis(const Grid& grid, std::size_t row) {
    std::vector<double> values;
    for (const auto& [column, cell] : grid.row(row)) {
        if (cell->numerals.size() == 1) values.push_back(cell->numerals.front().number.value);
    }
    std::size_t even_steps = 0;
    for (std::size_t i = 2; i < values.size(); ++i) {
        const double step = values[i] - values[i - 1];
        if ((step == 5 || step == 10) && step == values[i - 1] - values[i - 2] && std::fmod(values[i], 5) == 0 &&
            values[i] <= 200)
            ++even_steps;
    }
    const auto is_length = [](const auto& cell) {
        return cell.second->numerals.size() == 1 && cell.second->numerals.front().unit != nullptr &&
               cell.second->numerals.front().unit->dimension == "length";
    };
    const auto cells = grid.row(row);
    const bool is_excerpt = even_steps == 1 && cells.size() == 4 && std::ranges::count_if(cells, is_length) == 3;
    return even_steps >= 3 || (even_steps == 2 && values.size() == 4) || is_excerpt;
}

// The columns of values whose header names a quantity. A word alone ("Power sensor") is weak evidence.
struct Named {
    std::size_t columns = 0;
    std::size_t with_units = 0;
    std::size_t of_topic = 0;
    bool has_limit = false;
    bool has_sum = false;

    [[nodiscard]] std::size_t weight() const { return columns + 3 * with_units; }
    [[nodiscard]] bool is_telling() const { return with_units > 0 || has_sum || columns >= (has_limit ? 2U : 3U); }
};

bool ends_in_total(const Grid& grid, const Reader& reader) {
    const GridCell* lead = grid.rows() > 3 ? grid.at(grid.rows() - 1, 0) : nullptr;
    return lead != nullptr && reader.vocabulary.has_word("total", grid.text_of(*lead));
}

Named named_columns(const Grid& grid, const Reader& reader) {
    Named named;
    for (std::size_t column = 0; column < grid.columns(); ++column) {
        std::string header;
        for (std::size_t row = 0; row < grid.rows() && header.size() < 300; ++row) {
            const GridCell* cell = grid.at(row, column);
            if (cell == nullptr) continue;
            // A title across the whole table names no column.
            if (!cell->is_numeric && grid.row(row).size() > 1 && (row == 0 || grid.at(row - 1, column) != cell))
                header.append(grid.text_of(*cell)).append("\n");
            if (!cell->is_numeric) continue;
            const Label label = reader.label(header);
            if (label.ignored || header.empty()) continue;
            if (label.names_quantity()) ++named.columns;
            const auto is_of_topic = [](const Label::Mention& each) { return !each.quantity->within.empty(); };
            if (std::ranges::any_of(label.mentions, is_of_topic)) ++named.of_topic;
            const auto is_limit = [](const Label::Mention& each) { return each.quantity->is_limit && !each.is_hint; };
            const bool is_totalled = column == 1 && label.names_quantity() && ends_in_total(grid, reader);
            const bool is_sum = (column >= 2 || header.size() > 10) && reader.vocabulary.has_word("total", header);
            named.has_sum |= (is_sum || is_totalled) && cell->numerals.front().number.has_decimals();
            named.columns += is_totalled ? 1 : 0;  // read turned, the total would count
            named.has_limit = named.has_limit || std::ranges::any_of(label.mentions, is_limit);
            if (label.names_quantity() && (!label.units.empty() || cell->numerals.front().unit != nullptr))
                ++named.with_units;
            break;
        }
    }
    return named;
}

std::size_t most_values_in_a_row(const Grid& grid, const Reader& reader) {
    std::size_t most = 0;
    for (std::size_t row = 0; row < grid.rows(); ++row) {
        std::size_t run = 0;
        for (const auto& [column, cell] : grid.row(row)) {
            const auto is_key = [&](const GridCell& each) {
                return each.range.size() > 6 || !reader.label(grid.text_of(each)).mentions.empty();
            };
            run = cell->is_numeric ? run + 1 : run > 0 && is_key(*cell) ? 0 : run;
            most = std::max(most, run);
        }
    }
    return most;
}

}  // namespace

void Grid::add(Range range, std::size_t row, std::size_t column, std::size_t row_span, std::size_t column_span,
               const Reader& reader) {
    if (stripped((*text_)[range]).empty()) return;
    GridCell cell{range, reader.numerals.numerals(text_->text(), range, true)};
    cell.is_numeric = holds_values(text_->text(), range, cell.numerals) &&
                      (cell.numerals.size() < 2 || !reader.vocabulary.matches("not_values", stripped((*text_)[range])));
    if (!cell.is_numeric && cell.numerals.size() == 1)
        cell.is_numeric = is_qualified(cell, *text_, reader.vocabulary) || take_root(cell, *text_, reader.vocabulary);
    for (std::size_t r = row; r < std::min(row + row_span, rows_); ++r) {
        for (std::size_t c = column; c < std::min(column + column_span, columns_); ++c)
            slots_[r * columns_ + c] = cells_.size();
    }
    cells_.push_back(std::move(cell));
}

Grid Grid::unstacked(const Reader& reader) const {
    std::vector<std::size_t> depths;
    for (std::size_t r = 0; r < rows_; ++r) depths.push_back(depth_of(*this, r));
    const std::size_t total = std::reduce(depths.begin(), depths.end());
    if (total == rows_ || total > 20 * rows_ + 200) return *this;
    Grid grid(*text_, total, columns_);
    grid.cells_ = cells_;
    for (std::size_t r = 0, top = 0; r < rows_; top += depths[r++]) {
        for (std::size_t c = 0; c < columns_; ++c) {
            const auto lines = at(r, c) != nullptr ? lines_of(*text_, at(r, c)->range) : std::vector<Range>();
            for (std::size_t line = 0; line < depths[r]; ++line) {
                if (depths[r] > 1 && lines.size() == depths[r]) {
                    grid.add(lines[line], top + line, c, 1, 1, reader);
                } else {
                    grid.slots_[(top + line) * columns_ + c] = slots_[r * columns_ + c];
                }
            }
        }
    }
    return grid;
}

Grid Grid::from_row(std::size_t first) const {
    Grid rest = *this;
    rest.rows_ -= first;
    rest.slots_.erase(rest.slots_.begin(), rest.slots_.begin() + static_cast<std::ptrdiff_t>(first * columns_));
    return rest;
}

Grid Grid::transposed() const {
    Grid turned(*text_, columns_, rows_);
    turned.cells_ = cells_;
    for (std::size_t r = 0; r < rows_; ++r) {
        for (std::size_t c = 0; c < columns_; ++c) turned.slots_[c * rows_ + r] = slots_[r * columns_ + c];
    }
    return turned;
}

std::vector<std::pair<std::size_t, const GridCell*>> Grid::row(std::size_t row) const {
    std::vector<std::pair<std::size_t, const GridCell*>> cells;
    for (std::size_t column = 0; column < columns_; ++column) {
        const GridCell* cell = at(row, column);
        if (cell != nullptr && (cells.empty() || cells.back().second != cell)) cells.emplace_back(column, cell);
    }
    return cells;
}

// A header row may hold a stray number: the raised 2 of cm², the 1 and 2 of two antennas, the 1 of a footnote, the
// 50 % of a duty cycle, the name of a band.
bool Grid::has_values(std::size_t row) const {
    std::size_t values = 0;
    std::size_t words = 0;
    for (const auto& [column, cell] : this->row(row)) {
        const bool is_bound = row == 0 && text_of(*cell).find_first_of("<>") == 0;
        const bool is_share =
            row > 0 && text_of(*cell).size() <= 4 && text_of(*cell).ends_with('%') && this->row(row).size() > 3;
        const bool is_index =
            cell->is_numeric && (cell->range.size() == 1 || is_bound || is_share || names_band(*cell));
        const bool is_continued = row > 0 && at(row - 1, column) == cell;
        if (cell->is_numeric && !is_index && !is_continued) return true;
        ++(cell->is_numeric ? values : words);
    }
    if (values > words) return true;
    if (values == 0 || row == 0) return false;
    return words <= 2 || is_like_its_neighbour(row);
}

// Whether its words and numbers stand where those of the row beside it do. The last row heads nothing.
bool Grid::is_like_its_neighbour(std::size_t row) const {
    if (row + 1 == rows_) return true;
    const auto is_numeric = [](const GridCell* cell) { return cell != nullptr && cell->is_numeric; };
    for (std::size_t column = 0; column < columns_; ++column) {
        if (is_numeric(at(row, column)) != is_numeric(at(row + 1, column))) return false;
    }
    return true;
}

bool holds_radio_figures(const Grid& grid, const Reader& reader) {
    std::size_t decimals = 0;
    for (std::size_t row = 0; row < grid.rows(); ++row) {
        for (const auto& [column, cell] : grid.row(row))
            decimals += cell->is_numeric && cell->numerals.front().number.has_decimals() ? 1U : 0U;
    }
    const auto is_ours = [&](const std::pair<Range, const Unit*>& found) {
        return std::ranges::any_of(reader.rules.quantities, [&](const Quantity& quantity) {
            return (quantity.is_tuned() || quantity.limit != nullptr) && !quantity.is_solved_for() &&
                   !found.second->dimension.empty() && quantity.has_unit(*found.second);
        });
    };
    return decimals >= 3 && std::ranges::any_of(reader.numerals.units_in(grid.text().text()), is_ours);
}

bool quotes_regulation(const Grid& grid, const Reader& reader) {
    // Some hold no formula, and are known by their figures.
    const auto has_row = [&](std::size_t row) {
        std::string text;
        for (const auto& [column, cell] : grid.row(row)) text.append(grid.text_of(*cell)).append(" ");
        return reader.vocabulary.matches("limit_figures", text);
    };
    for (std::size_t row = 0; row < std::min<std::size_t>(grid.rows(), 20); ++row) {
        if (has_row(row)) return true;
    }
    std::size_t formulas = 0;
    std::size_t values = 0;
    bool in_header = true;
    for (std::size_t row = 0; row < grid.rows(); ++row) {
        if (in_header && is_axis(grid, row)) return true;
        in_header = in_header && !grid.has_values(row);
        for (const auto& [column, cell] : grid.row(row)) {
            const auto text = grid.text_of(*cell);
            if (cell->is_numeric) {
                values += cell->numerals.front().number.last_place < 0.05 ? 1U : 0U;
            } else if (text.size() < 300 && std::ranges::count_if(text, is_letter) < 14 &&
                       reader.vocabulary.matches("limit_formula", text)) {
                ++formulas;
            }
        }
    }
    return formulas > 0 && (formulas >= 2 || values <= 4);
}

bool names_other_test(const Grid& grid, const Reader& reader) {
    for (std::size_t row = 0; row < grid.rows() && (row == 0 || !grid.has_values(row)); ++row) {
        const auto cells = grid.row(row);
        const auto is_foreign = [&](const auto& cell) {
            const auto text = grid.text_of(*cell.second);
            return text.size() < 100 && reader.vocabulary.has_word("foreign_table", text);
        };
        if (cells.size() > 2 && std::ranges::any_of(cells, is_foreign)) return true;
    }
    return false;
}

GridKind kind_of(const Grid& grid, const Reader& reader) {
    const Named across = named_columns(grid, reader);
    // The rows of an uncertainty budget have names that are full of quantities.
    if (across.of_topic >= 3) return GridKind::rows;
    const Named down = named_columns(grid.transposed(), reader);
    const std::size_t widest = most_values_in_a_row(grid, reader);
    const bool is_summary = across.has_limit && widest >= 2 && down.columns == 0;
    if (is_summary) return GridKind::rows;
    const bool runs_down = down.weight() > across.weight() || (down.weight() == across.weight() && widest < 2);
    // Its rows name the quantities, and its columns a value and that value's limit.
    if (across.has_limit && !down.has_limit && down.with_units > 0) return GridKind::rows;
    if (runs_down && widest >= 2 && down.columns >= 2 && down.is_telling()) return GridKind::columns;
    if (!runs_down && across.is_telling()) return GridKind::rows;
    return widest >= 3 ? GridKind::unlabelled : GridKind::key_values;
}

std::optional<Grid> after_quotation(const Grid& grid, const Reader& reader) {
    const auto names_power = [&](const auto& cell) {
        const Label label = reader.label(grid.text_of(*cell.second));
        return !label.units.empty() && std::ranges::any_of(label.mentions, [](const Label::Mention& each) {
            return each.quantity->is_tuned();
        });
    };
    for (std::size_t row = 1; row + 1 < grid.rows(); ++row) {
        if (!grid.has_values(row - 1) || grid.has_values(row) || std::ranges::none_of(grid.row(row), names_power))
            continue;
        Grid rest = grid.from_row(row);
        return kind_of(rest, reader) == GridKind::rows && !quotes_regulation(rest, reader)
                   ? std::optional(std::move(rest))
                   : std::nullopt;
    }
    return std::nullopt;
}

}  // namespace rfaudit
