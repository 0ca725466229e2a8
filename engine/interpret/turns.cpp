#include "engine/interpret/turns.hpp"

#include "engine/interpret/beside.hpp"
#include "engine/interpret/derive.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t most_rows = 200;  // scored together, which bounds the memory

std::vector<FigureColumn> columns_of(Figures& figures) {
    std::vector<FigureColumn> columns;
    std::map<std::tuple<int, int, std::string_view>, std::size_t> open;
    for (Figure& figure : figures.all) {
        // An operand is decided with its equation.
        if (figure.feeds != nullptr && figure.equation == nullptr) continue;
        if (figure.reading->series < 0 || !figures.in_row(figure) || figures.entries[figure.entry].is_total) {
            columns.push_back({&figure});
            continue;
        }
        // Where each row has a field of its own, a column is several.
        const bool is_field =
            figure.quantity() != nullptr && figure.quantity()->is_field && !figure.quantity()->is_solved_for();
        const auto kind = is_field ? std::string_view(figure.quantity()->dimension) : std::string_view();
        const auto [at, is_new] = open.try_emplace({figures.table_of(figure), figure.reading->series, kind}, 0);
        if (is_new || columns[at->second].size() == most_rows) {
            at->second = columns.size();
            columns.emplace_back();
        }
        columns[at->second].push_back(&figure);
    }
    return columns;
}

// The columns of a SAR table follow one another as they stand.
bool has_measurement(const Figure& figure, const Figures& figures) {
    return has_keyed_power(figure, figures) && figure.quantity()->limit != nullptr;
}

// A row of nothing but a power and its threshold may repeat those of a later table.
bool is_in_overview(const Figure& figure, const Figures& figures) {
    const auto row = figures.of(figure.entry);
    return figures.in_row(figure) && row.size() == 2 && row.back().quantity() != nullptr &&
           row.back().quantity()->is_limit;
}

using Order = std::pair<std::size_t, int>;
using Turn = std::tuple<int, int, Order>;

// A table's columns go from left to right, even if its first rows leave some of them empty.
Order place_of(const FigureColumn& column, const Figures& figures) {
    const Figure& first = *column.front();
    if (!figures.in_row(first) || figures.entries[first.entry].is_total) return {first.position, 0};
    return {figures.entries[figures.rows_round(first.entry).first].first, first.reading->series};
}

// Inputs before what follows from them, a calculation before its summary, and unnamed columns last.
Turn turn_of(const FigureColumn& column, const Figures& figures) {
    const auto named = std::ranges::find_if(column, [](const Figure* figure) { return figure->quantity() != nullptr; });
    if (named == column.end()) return {Deriver::any_step, 0, place_of(column, figures)};
    const Figure& figure = **named;
    const Quantity& quantity = *figure.quantity();
    const auto is_its_input = [&](const Figure& other) {
        const Quantity* kind = other.quantity();
        return kind != nullptr && kind->order < quantity.order && !kind->is_limit && !kind->from_bands &&
               !kind->is_separation();
    };
    const bool is_summary = quantity.limit != nullptr && figure.equation == nullptr &&
                            std::ranges::none_of(figures.of(figure.entry), is_its_input);
    const int order = quantity.is_tuned() || quantity.is_gain() ||
                              (quantity.root().by_case && figures.in_row(figure) && has_measurement(figure, figures))
                          ? quantity.root().order
                          : quantity.order;
    const int lateness = !is_summary ? 0 : figure.reading->highest ? 2 : 1;
    // A plain "SAR" with no inputs beside it may repeat a reported one, which is a step later.
    const int step = is_summary && !quantity.is_result() && quantity.by_case ? 1 : 0;
    return {order + step,
            quantity.is_result() || step > 0  ? lateness
            : is_in_overview(figure, figures) ? 1
                                              : 0,
            place_of(column, figures)};
}

}  // namespace

std::vector<FigureColumn> columns_in_turn(Figures& figures) {
    std::vector<FigureColumn> columns = columns_of(figures);
    std::vector<std::pair<Turn, FigureColumn*>> turns;
    turns.reserve(columns.size());
    for (FigureColumn& column : columns) turns.emplace_back(turn_of(column, figures), &column);
    std::sort(turns.begin(), turns.end());
    std::vector<FigureColumn> in_turn;
    in_turn.reserve(turns.size());
    for (const auto& turn : turns) in_turn.push_back(std::move(*turn.second));
    return in_turn;
}

}  // namespace rfaudit
