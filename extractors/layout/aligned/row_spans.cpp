#include "extractors/layout/aligned/row_spans.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

namespace rfaudit::aligned {
namespace {

using Entries = std::span<const Entry>;
using Jumps = std::span<const std::size_t>;

constexpr std::size_t most_lines_in_cell = 8;
constexpr long most_rows_off_centre = 2;

struct Tiling {
    std::vector<RowSpan> spans;
    float cost = 0;
    float worst = 0;  // of one cell
};

float cost_of(Entries entries, const RowSpan& span, Habits habits) {
    const Entry& first = entries[span.first];
    const float middle = (first.position + entries[span.last - 1].position) / 2;
    const float offset = middle - static_cast<float>(span.row) - static_cast<float>(span.rows - 1) / 2;
    float cost = offset == -0.5F && first.on_row && habits.centred && !habits.half_lines ? 0.0F : std::abs(offset);
    const bool wraps = span.last - span.first > 1;
    // Lines that straddle a row have their neighbours' lines next to them, which puts them off centre.
    if (span.rows == 1 && !first.on_row) cost = std::max(cost - 0.15F, cost / 4);
    if (wraps && !habits.centred) cost += 0.05F;
    if (wraps && span.rows == 1 && first.on_row) cost = std::min(cost, habits.centred ? 0.05F : 0.0F);
    const auto on_rows =
        std::count_if(&first, &entries[span.last - 1] + 1, [](const Entry& each) { return each.on_row; });
    if (on_rows > 1) cost += 0.4F * static_cast<float>(on_rows - 1);
    return wraps && span.rows > 1 ? cost + 0.1F * static_cast<float>(span.last - span.first - 1) : cost;
}

std::size_t jumps_within(Jumps jumps, std::size_t row, std::size_t end) {
    return jumps[end - 1] - jumps[row];
}

// If each cell reaches down to the next.
std::size_t jumps_within(Jumps jumps, const std::vector<RowSpan>& spans) {
    std::size_t count = 0;
    for (std::size_t at = 0; at < spans.size(); ++at) {
        count += jumps_within(jumps, spans[at].row, at + 1 < spans.size() ? spans[at + 1].row : jumps.size());
    }
    return count;
}

// The cheapest way to cover every row, by dynamic programming over (entries used, rows covered).
std::optional<Tiling> tile(Entries entries, Jumps jumps, Habits habits) {
    std::size_t rows = jumps.size();
    struct Step {
        float cost = 0;
        RowSpan span;
    };
    std::vector<std::map<std::size_t, Step>> steps(entries.size() + 1);
    steps[0][0] = {};
    // Spans of 1, 5, 1 and 5 rows have the same middles as four of 3; the even ones are likelier.
    const float usual_rows = std::max(static_cast<float>(rows) / static_cast<float>(entries.size()), 1.0F);
    for (std::size_t first = 0; first < entries.size(); ++first) {
        for (const auto& [row, before] : steps[first]) {
            for (std::size_t last = first + 1; last <= std::min(entries.size(), first + most_lines_in_cell); ++last) {
                const Entry& entry = entries[last - 1];
                if (last > first + 1 && (!entry.may_join || entry.position - entries[last - 2].position > 1.01F)) break;
                const auto start = static_cast<long>(row);
                const long ideal = std::lround(entries[first].position + entry.position) - start + 1;
                const long least = std::max(
                    {start + 1, std::lround(std::floor(entry.position)) + 1, ideal - 2 * most_rows_off_centre});
                const long limit =
                    last == entries.size() ? static_cast<long>(rows) : std::lround(std::ceil(entries[last].position));
                for (long end = least;
                     end <= std::min({limit, static_cast<long>(rows), ideal + 2 * most_rows_off_centre}); ++end) {
                    const RowSpan span{first, last, row, static_cast<std::size_t>(end - start)};
                    const float oddness = std::min(std::abs(static_cast<float>(span.rows) / usual_rows - 1), 1.0F);
                    const auto crossed = static_cast<float>(jumps_within(jumps, row, row + span.rows));
                    const Step next{before.cost + cost_of(entries, span, habits) + 0.04F * oddness + 0.4F * crossed,
                                    span};
                    Step& known = steps[last].try_emplace(static_cast<std::size_t>(end), next).first->second;
                    if (next.cost < known.cost) known = next;
                }
            }
        }
        // Long runs of empty rows would otherwise keep ever more hopeless ends alive.
        std::map<std::size_t, Step>& ends = steps[first + 1];
        while (ends.size() > 16)
            ends.erase(std::ranges::max_element(ends, {}, [](const auto& end) { return end.second.cost; }));
    }
    if (!steps.back().contains(rows)) return std::nullopt;
    Tiling tiling;
    for (std::size_t last = entries.size(); last > 0; last = tiling.spans.back().first) {
        tiling.spans.push_back(steps[last][rows].span);
        const float cost = cost_of(entries, tiling.spans.back(), habits);
        tiling.cost += cost;
        tiling.worst = std::max(tiling.worst, cost);
        rows = tiling.spans.back().row;
    }
    std::ranges::reverse(tiling.spans);
    return tiling;
}

// Words between two rows go with the row above, unless the column opens with words over its first row.
std::vector<RowSpan> one_row_each(Entries entries, std::size_t rows) {
    const bool leads = entries.front().position < 0;
    std::vector<RowSpan> spans;
    for (std::size_t at = 0; at < entries.size(); ++at) {
        const float nearest = leads ? std::floor(entries[at].position + 0.55F) : std::floor(entries[at].position);
        const std::size_t row = std::min(static_cast<std::size_t>(std::max(nearest, 0.0F)), rows - 1);
        if (spans.empty() || spans.back().row != row) spans.push_back({at, at, row});
        ++spans.back().last;
    }
    return spans;
}

// Whether some words stand between two rows, with none of the column's on the row above.
bool has_floating_entry(Entries entries) {
    for (std::size_t at = 0; at < entries.size(); ++at) {
        if (entries[at].on_row) continue;
        if (at == 0 || entries[at - 1].position < std::floor(entries[at].position)) return true;
    }
    return false;
}

bool is_evenly_spaced(const std::vector<RowSpan>& spans, std::size_t rows) {
    return std::ranges::all_of(spans, [&](const RowSpan& span) {
        return span.row * spans.size() == static_cast<std::size_t>(&span - spans.data()) * rows;
    });
}

}  // namespace

std::vector<std::size_t> count_jumps(std::span<const std::vector<double>> columns, std::size_t rows) {
    std::vector<std::size_t> best(rows);
    std::size_t most = rows / 2;
    for (const std::vector<double>& figures : columns) {
        std::vector<std::size_t> jumps(rows);
        std::size_t steps = 0;  // the very small ones count twice
        for (std::size_t row = 1; row < rows; ++row) {
            const double before = figures[row - 1];
            const bool rises = figures[row] > before && figures[row] < before * 1.12;
            if (rises) steps += figures[row] < before * 1.03 ? 2U : 1U;
            jumps[row] = jumps[row - 1] + (rises || figures[row] == before ? 0 : 1);
        }
        if (steps <= most) continue;
        most = steps;
        best = std::move(jumps);
    }
    return best;
}

std::vector<RowSpan> share_rows(Entries entries, Jumps jumps, Habits habits) {
    const std::size_t rows = jumps.size();
    if (entries.empty()) return {};
    std::vector<RowSpan> plain = one_row_each(entries, rows);
    if (entries.size() == rows && std::ranges::all_of(entries, &Entry::on_row)) return plain;
    const bool floats = has_floating_entry(entries);
    // A cell on the first row may be the top of a span as well as a cell of its own.
    const bool from_top = entries.front().position == 0 && !floats && plain.size() < rows;
    const bool is_even = from_top && is_evenly_spaced(plain, rows);
    const auto tiling = tile(entries, jumps, habits);
    if (!tiling || (tiling->worst > 0.7F && !floats && plain.size() < rows)) return plain;
    if (from_top) {
        const std::size_t if_centred = jumps_within(jumps, tiling->spans);
        const std::size_t if_flush = jumps_within(jumps, plain);
        if (if_centred != if_flush) return if_centred < if_flush ? tiling->spans : plain;
        if ((is_even && !habits.centred) || habits.flush) return plain;
    }
    const auto cells = static_cast<float>(tiling->spans.size());
    float tolerance = floats || plain.size() == rows ? 0.75F * cells : 0.3F + 0.25F * cells;
    if (is_even || (from_top && !habits.centred)) tolerance = 0.01F;
    return tiling->cost <= tolerance ? tiling->spans : plain;
}

}  // namespace rfaudit::aligned
