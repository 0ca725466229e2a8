#include "extractors/layout/ruled_grid.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>
#include <span>

#include "extractors/layout/drawn_page.hpp"
#include "extractors/limits.hpp"

namespace rfaudit {
namespace {

// In points.
constexpr float snap = 1.2F;           // pieces this close are on one line
constexpr float reach = 3;             // a gap this short is closed: dashes, corners, spaced cells
constexpr float thinnest_cell = 4.5F;  // nothing is written between lines any closer: they are one double border
constexpr float shortest_rule = 3.5F;
constexpr auto unowned = std::numeric_limits<std::uint32_t>::max();

std::vector<RuledLine> joined(std::vector<RuledLine> pieces) {
    std::ranges::sort(pieces, {}, &RuledLine::at);
    std::vector<RuledLine> rules;
    for (auto first = pieces.begin(); first != pieces.end();) {
        const float limit = first->at + snap;
        const std::span line(first,
                             std::find_if(first, pieces.end(), [&](const RuledLine& rule) { return rule.at > limit; }));
        first += static_cast<std::ptrdiff_t>(line.size());
        std::ranges::sort(line, {}, &RuledLine::from);
        rules.push_back(line[0]);
        for (const RuledLine& piece : line) {
            if (piece.from > rules.back().to + reach) rules.push_back(piece);
            rules.back().to = std::max(rules.back().to, piece.to);
        }
    }
    std::erase_if(rules, [](const RuledLine& rule) { return rule.length() < shortest_rule; });
    std::ranges::stable_sort(rules, {}, &RuledLine::at);
    return rules;
}

class DisjointSets {
  public:
    explicit DisjointSets(std::size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

    std::size_t root(std::size_t member) {
        while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
        return member;
    }
    void unite(std::size_t one, std::size_t other) { parents_[root(one)] = root(other); }

  private:
    std::vector<std::size_t> parents_;
};

// Where the rules lie. A table with no outer border ends where the rules across these end.
std::vector<float> positions_of(const std::vector<RuledLine>& rules, const std::vector<RuledLine>& across) {
    std::vector<float> all;
    for (const RuledLine& rule : rules) all.push_back(rule.at);
    std::vector<float> starts;
    std::vector<float> ends;
    for (const RuledLine& rule : across) {
        starts.push_back(rule.from);
        ends.push_back(rule.to);
    }
    std::ranges::sort(starts);
    std::ranges::sort(ends, std::greater());
    // One rule that sticks out alone is something else, such as the line under a page's header.
    const std::size_t second = std::min<std::size_t>(1, across.size() - 1);
    if (starts[second] < rules.front().at - 2 * thinnest_cell) all.insert(all.begin(), starts[second]);
    if (ends[second] > rules.back().at + 2 * thinnest_cell) all.push_back(ends[second]);

    std::vector<float> positions;
    for (const float position : all) {
        if (positions.empty() || position - positions.back() >= thinnest_cell) positions.push_back(position);
    }
    return positions;
}

// For each line of the grid and each stretch along it, whether a rule is drawn there.
class Walls {
  public:
    Walls(const std::vector<RuledLine>& rules, const std::vector<float>& lines, const std::vector<float>& stops)
        : stretches_(stops.size() - 1), drawn_(lines.size() * stretches_) {
        for (const RuledLine& rule : rules) {
            const auto line = static_cast<std::size_t>(std::ranges::upper_bound(lines, rule.at) - lines.begin()) - 1;
            const auto first = static_cast<std::size_t>(std::ranges::upper_bound(stops, rule.from) - stops.begin());
            for (std::size_t at = std::max<std::size_t>(first, 1) - 1; at < stretches_ && stops[at] < rule.to; ++at) {
                const float covered = std::min(rule.to, stops[at + 1]) - std::max(rule.from, stops[at]);
                if (covered > 0.5F * (stops[at + 1] - stops[at])) drawn_[line * stretches_ + at] = true;
            }
        }
    }

    [[nodiscard]] bool at(std::size_t line, std::size_t stretch) const { return drawn_[line * stretches_ + stretch]; }

  private:
    std::size_t stretches_;
    std::vector<bool> drawn_;
};

}  // namespace

RuledGrid::RuledGrid(const std::vector<RuledLine>& horizontals, const std::vector<RuledLine>& verticals)
    : xs_(positions_of(verticals, horizontals)), ys_(positions_of(horizontals, verticals)) {
    const std::size_t columns = xs_.size() - 1;
    const std::size_t rows = ys_.size() - 1;
    limits::enforce(limits::cells, rows * columns);
    const Walls tops(horizontals, ys_, xs_);
    const Walls lefts(verticals, xs_, ys_);
    owners_.assign(rows * columns, unowned);
    const auto continues_left = [&](std::size_t row, std::size_t column) {
        return !lefts.at(column, row) && owners_[row * columns + column] == unowned;
    };
    const auto continues_above = [&](std::size_t row, std::size_t first, std::size_t end) {
        for (std::size_t column = first; column < end; ++column) {
            if (tops.at(row, column) || (column > first && !continues_left(row, column))) return false;
        }
        return true;
    };
    for (std::size_t square = 0; square < owners_.size(); ++square) {
        if (owners_[square] != unowned) continue;
        const std::size_t top = square / columns;
        const std::size_t left = square % columns;
        std::size_t right = left + 1;
        while (right < columns && continues_left(top, right)) ++right;
        std::size_t bottom = top + 1;
        while (bottom < rows && continues_above(bottom, left, right)) ++bottom;
        for (std::size_t row = top; row < bottom; ++row) {
            std::fill_n(&owners_[row * columns + left], right - left, static_cast<std::uint32_t>(cells_.size()));
        }
        cells_.push_back({xs_[left], ys_[top], xs_[right], ys_[bottom]});
    }
}

std::optional<std::size_t> RuledGrid::cell_at(float x, float y) const {
    if (x < xs_.front() || x >= xs_.back() || y < ys_.front() || y >= ys_.back()) return std::nullopt;
    const auto column = static_cast<std::size_t>(std::ranges::upper_bound(xs_, x) - xs_.begin()) - 1;
    const auto row = static_cast<std::size_t>(std::ranges::upper_bound(ys_, y) - ys_.begin()) - 1;
    return owners_[row * (xs_.size() - 1) + column];
}

Ruled find_grids(const std::vector<Box>& rulings) {
    std::vector<RuledLine> horizontals;
    std::vector<RuledLine> verticals;
    for (const Box& box : rulings) {
        // A dot may be a piece of a dotted line either way.
        if (box.width() * 1.5F >= box.height()) horizontals.push_back({middle_y(box), box.left, box.right});
        if (box.height() * 1.5F >= box.width()) verticals.push_back({middle_x(box), box.top, box.bottom});
    }
    horizontals = joined(std::move(horizontals));
    verticals = joined(std::move(verticals));

    DisjointSets groups(horizontals.size() + verticals.size());
    for (std::size_t index = 0; index < verticals.size(); ++index) {
        const RuledLine& vertical = verticals[index];
        auto rule = std::ranges::lower_bound(horizontals, vertical.from - reach, {}, &RuledLine::at);
        for (; rule != horizontals.end() && rule->at <= vertical.to + reach; ++rule) {
            if (vertical.at < rule->from - reach || vertical.at > rule->to + reach) continue;
            groups.unite(static_cast<std::size_t>(rule - horizontals.begin()), horizontals.size() + index);
        }
    }
    std::map<std::size_t, std::pair<std::vector<RuledLine>, std::vector<RuledLine>>> members;
    for (std::size_t index = 0; index < horizontals.size(); ++index) {
        members[groups.root(index)].first.push_back(horizontals[index]);
    }
    for (std::size_t index = 0; index < verticals.size(); ++index) {
        members[groups.root(horizontals.size() + index)].second.push_back(verticals[index]);
    }

    Ruled ruled;
    for (const auto& [root, group] : members) {
        if (group.second.empty()) ruled.bars.push_back(group.first[0]);
        if (group.first.empty() || group.second.empty()) continue;
        if (RuledGrid grid(group.first, group.second); grid.cells().size() > 1) ruled.grids.push_back(std::move(grid));
    }
    std::ranges::stable_sort(ruled.grids, {}, [](const RuledGrid& grid) { return area_of(grid.bounds()); });
    return ruled;
}

}  // namespace rfaudit
