#include "extractors/records/loose_rows.hpp"

namespace rfaudit {
namespace {

using Figures = std::vector<Numeral>;  // of one cell

constexpr double inner_gap = 0.6;  // the cost of an empty cell that does not lead its row

double likeness(const Figures& one, const Figures& other) {
    if (one.empty() || other.empty()) return 0;
    const PrintedNumber& a = one.front().number;
    const PrintedNumber& b = other.front().number;
    const auto decade = [](double value) { return std::log10(std::abs(value) + 1e-4); };
    const std::array alike{one.size() == other.size(), one.front().unit == other.front().unit,
                           a.last_place == b.last_place, a.has_decimals() == b.has_decimals(), a.value == b.value};
    return static_cast<double>(std::ranges::count(alike, true)) -
           std::min(std::abs(decade(a.value) - decade(b.value)), 2.0);
}

// The columns of a full row that a shorter one is most like, in order.
std::vector<std::size_t> places_of(const std::vector<Figures>& row, const std::vector<Figures>& full) {
    const std::size_t gaps = full.size() - row.size();
    // For the cells from each on, with so many gaps behind: the best likeness, and whether a gap comes next.
    std::vector best(row.size() + 1, std::vector<std::pair<double, bool>>(gaps + 1));
    for (std::size_t cell = row.size() + 1; cell-- > 0;) {
        for (std::size_t gap = gaps + 1; gap-- > 0;) {
            auto& here = best[cell][gap];
            if (cell < row.size()) here.first = best[cell + 1][gap].first + likeness(row[cell], full[cell + gap]);
            if (gap == gaps) continue;
            const double skipping = best[cell][gap + 1].first - (cell > 0 ? inner_gap : 0);
            if (cell == row.size() || skipping >= here.first) here = {skipping, true};
        }
    }
    std::vector<std::size_t> places;
    for (std::size_t gap = 0; places.size() < row.size(); places.push_back(places.size() + gap)) {
        while (best[places.size()][gap].second) ++gap;
    }
    return places;
}

}  // namespace

std::vector<std::vector<Range>> with_tolerances_apart(std::span<const std::vector<Range>> rows, std::string_view text) {
    std::vector<std::vector<Range>> table;
    for (const std::vector<Range>& row : rows) {
        auto& cells = table.emplace_back();
        for (const Range cell : row) {
            const auto sign = text.substr(cell.begin, cell.size()).find(" +-");
            cells.push_back({cell.begin, sign == std::string_view::npos ? cell.end : cell.begin + sign});
            if (sign != std::string_view::npos) cells.push_back({cell.begin + sign + 1, cell.end});
        }
        if (cells.size() != table.front().size()) return {rows.begin(), rows.end()};
    }
    return table;
}

std::vector<std::vector<Range>> in_columns(std::span<const std::vector<Range>> rows, std::string_view text,
                                           const NumeralReader& numerals) {
    const auto read = [&](const std::vector<Range>& row) {
        std::vector<Figures> cells;
        for (const Range cell : row) cells.push_back(numerals.numerals(text, cell));
        return cells;
    };
    const auto* full = &*std::ranges::max_element(rows, {}, [](const auto& row) { return row.size(); });
    std::vector<std::vector<Range>> table;
    for (const std::vector<Range>& row : rows) {
        if (row.size() == full->size()) {
            full = &row;
            table.push_back(row);
            continue;
        }
        auto& cells = table.emplace_back(full->size());
        const auto places = places_of(read(row), read(*full));
        for (std::size_t i = 0; i < row.size(); ++i) cells[places[i]] = row[i];
    }
    return table;
}

}  // namespace rfaudit
