#include "engine/interpret/linked_rows.hpp"

namespace rfaudit {
namespace {

using Listed = std::vector<const Figure*>;

constexpr std::ptrdiff_t reach = 1500;  // figures looked at on each side
constexpr std::size_t most_repeats = 4;

// The figures of a family in tables, from `reach` before the target to as many after it.
std::span<const Figure* const> round_about(const Quantity& member, const Figure& target, const Figures& figures) {
    const Listed& family = figures.family(member, true);
    const auto at = std::ranges::lower_bound(family, target.position, {}, &Figure::position);
    return {at - std::min(reach, at - family.begin()), at + std::min(reach, family.end() - at)};
}

int column_of(const Figure& figure) {
    return figure.reading->place.cell ? figure.reading->place.cell->column : -1;
}

bool holds(const Quantity& quantity, std::size_t entry, const Figures& figures) {
    return std::ranges::any_of(figures.of(entry), [&](const Figure& figure) { return figure.quantity() == &quantity; });
}

// Whether a figure is another, to the digits of the coarser.
bool repeats(const Figure& one, const Figure& other) {
    return one.sense().unit->to_base(one.number.interval()).meets(other.sense().unit->to_base(other.number.interval()));
}

// Every row above, as far as the last total or the top of the table; or on through both, where a table has subtotals
// or was cut by a page.
std::vector<LinkedRows> whole_columns(const Rule& rule, const Figure& target, const Figures& figures) {
    constexpr std::size_t most_rows = 120;
    const Quantity& member = *rule.inputs.front();
    std::vector<LinkedRows> found;
    std::map<int, Listed> columns;
    double looseness = 0;
    const auto close = [&] {
        for (const auto& [column, members] : columns) {
            found.push_back(
                {{members.rbegin(), members.rend()}, 0, looseness + (column == column_of(target) ? 0 : 0.5)});
        }
        looseness += columns.empty() ? 0 : 0.5;
    };
    for (std::size_t entry = target.entry; entry-- > 0 && target.entry - entry < most_rows && looseness < 1.5;) {
        const int table = figures.entries[entry].record->table;
        const bool is_other_table = !columns.empty() && table != figures.table_of(*columns.begin()->second.back());
        if (holds(*rule.gives, entry, figures)) {
            if (is_other_table) break;
            close();
        }
        if (table < 0 || !holds(member, entry, figures) || figures.entries[entry].is_total) continue;
        if (is_other_table) close();
        for (const Figure& figure : figures.of(entry)) {
            if (figure.quantity() == &member) columns[column_of(figure)].push_back(&figure);
        }
    }
    close();
    return found;
}

class NeighbourFinder {
  public:
    NeighbourFinder(const Rule& rule, const Figure& target, const Figures& figures)
        : member_(*rule.inputs.front()), is_one_test_(rule.inputs.size() == 1), target_(target), figures_(figures) {}

    std::vector<LinkedRows> find() {
        Listed beside;
        for (const Figure& figure : figures_.of(target_.entry)) {
            if (is_member(figure) && !figure.quantity()->derived) beside.push_back(&figure);
        }
        // A ratio after the second of three readings may leave the third out.
        for (; beside.size() > 1; beside.pop_back()) found_.push_back({beside, 0, beside.back() > &target_ ? 0.5 : 0});
        if (!found_.empty()) return std::move(found_);
        for (const auto& [series, column] : columns()) add_runs(column);
        return std::move(found_);
    }

  private:
    [[nodiscard]] bool is_member(const Figure& figure) const {
        const bool is_of_test =
            !is_one_test_ || !kinship_of(figures_.entries[target_.entry].subject, *figure.subject).other_radio;
        return figure.is(member_) && is_of_test && !target_.test_case.differs_from(figure.test_case);
    }

    [[nodiscard]] std::map<int, Listed> columns() const {
        const auto [top, bottom] = figures_.rows_round(target_.entry);
        std::map<int, Listed> columns;
        const std::size_t first = std::max(top, target_.entry - std::min(target_.entry, most_repeats - 1));
        for (std::size_t entry = first; entry < std::min(bottom, target_.entry + most_repeats); ++entry) {
            for (const Figure& figure : figures_.of(entry)) {
                if (is_member(figure)) columns[figure.reading->series].push_back(&figure);
            }
        }
        return columns;
    }

    [[nodiscard]] bool is_spanned(const Figure& member) const {
        return std::ranges::any_of(figures_.of(member.entry), [&](const Figure& figure) {
            return figure.reading->place.cell && figure.reading->place.cell == target_.reading->place.cell;
        });
    }

    // The rows that its cell spans are likeliest, and then its own with the one before.
    void add_runs(const Listed& column) {
        const auto layout = static_cast<std::uint64_t>(column.front()->reading->series) + 1;
        const double looseness = column.front()->quantity()->derived ? 0.7 : 0;
        Listed spanned;
        std::ranges::copy_if(column, std::back_inserter(spanned),
                             [&](const Figure* each) { return is_spanned(*each); });
        if (spanned.size() > 1 && (is_one_test_ || spanned.size() == 2))
            return found_.push_back({std::move(spanned), layout, looseness});
        for (auto first = column.begin(); first != column.end(); ++first) {
            for (auto last = first + 1; last != column.end() && last < first + most_repeats; ++last) {
                const bool has_own_row = (*first)->entry <= target_.entry && target_.entry <= (*last)->entry;
                if (!has_own_row) continue;
                const double longer = 0.3 * static_cast<double>(last - first - 1);
                found_.push_back({is_one_test_ ? Listed(first, last + 1) : Listed{*first, *last}, layout,
                                  looseness + longer + ((*last)->entry == target_.entry ? 0 : 0.2)});
            }
        }
    }

    const Quantity& member_;
    bool is_one_test_;  // repeats of one measurement, and not a pair of radios
    const Figure& target_;
    const Figures& figures_;
    std::vector<LinkedRows> found_;
};

// The two print the same figure for something that is measured afresh each time, as the drift is.
bool share_a_measurement(const Figure& target, const Figure& member, const Figures& figures) {
    return std::ranges::any_of(figures.of(target.entry), [&](const Figure& own) {
        const auto is_same = [&](const Figure& its) {
            return its.is(own.quantity()->root()) && its.number.value == own.number.value;
        };
        return own.quantity() != nullptr && own.quantity()->exact == Exact::never &&
               std::ranges::any_of(figures.of(member.entry), is_same);
    });
}

// The row of a plot is on its channel, and has its drift or its very figure.
std::vector<LinkedRows> rows_of_same_test(const Rule& rule, const Figure& target, const Figures& figures) {
    std::vector<LinkedRows> found;
    const Subject& subject = figures.entries[target.entry].subject;
    double on_channel = 0;
    for (const Figure* figure : round_about(*rule.inputs.front(), target, figures)) {
        if (!figure->is(*rule.inputs.front()) || figure->quantity()->derived) continue;
        if (figure->role == Role::result && figure->term->local) continue;
        if (target.test_case.differs_from(figure->test_case)) continue;
        const bool is_same_mass = (target.test_case.named & figure->test_case.named) != 0;
        const Kinship kinship = kinship_of(subject, *figure->subject);
        const bool may_be_tuned_apart = subject.has_frequency() && figure->subject->has_frequency();
        if (kinship.other_radio || (may_be_tuned_apart && std::abs(subject.highest - figure->subject->highest) > 1))
            continue;
        ++on_channel;
        const bool is_named = is_same_mass && share_a_measurement(target, *figure, figures);
        if (is_named || repeats(target, *figure)) found.push_back({{figure}, 0, is_named ? 0 : 0.5, 1, is_named});
    }
    for (LinkedRows& each : found) each.rivals = std::sqrt(on_channel);
    return found;
}

// The rows of "WLAN5.3G" among those of its radio; all of them, if no name tells them apart.
Listed named_alike(const Figure& target, const Listed& rows, const Figures& figures) {
    const std::string_view label = figures.entries[target.entry].record->label;
    const std::string word = plain_name(label.substr(label.rfind(' ') + 1));
    Listed alike;
    std::ranges::copy_if(rows, std::back_inserter(alike), [&](const Figure* row) {
        return word.size() > 2 && row->subject->name.find(word) != std::string::npos;
    });
    return alike.empty() ? rows : alike;
}

const Figure* highest_of(const Listed& figures) {
    return *std::ranges::max_element(figures, {}, &Figure::base);
}

}  // namespace

std::vector<LinkedRows> linked_rows(const Rule& rule, const Figure& target, const Figures& figures) {
    if (rule.over == Over::column) return whole_columns(rule, target, figures);
    if (rule.over == Over::same_test) return rows_of_same_test(rule, target, figures);
    return NeighbourFinder(rule, target, figures).find();
}

// The highest of its radio at its position is expected. A report may split a radio by antenna or power state in words
// that are not understood, so the highest of any rows that share a name will do, and so will that of all positions.
std::vector<LinkedRows> carried_rows(const Quantity& member, const Figure& target, const Figures& figures) {
    Listed of_radio;
    Listed of_case;
    std::map<std::pair<int, std::string_view>, Listed> by_name;
    for (const Figure* figure : round_about(member, target, figures)) {
        const bool is_source = figure->role == Role::result && figure->is(member) && !figure->term->is_leaf() &&
                               figure->term->rule != nullptr && !figure->term->rule->aggregates;
        if (!is_source || figures.table_of(*figure) == figures.table_of(target)) continue;
        if (kinship_of(*target.subject, *figure->subject).other_radio) continue;
        of_radio.push_back(figure);
        if (target.test_case.differs_from(figure->test_case)) continue;
        of_case.push_back(figure);
        by_name[{figure->reading->series, figure->subject->name}].push_back(figure);
    }
    if (of_case.empty()) return {};
    if (target.reading->highest) return {{{highest_of(named_alike(target, of_case, figures))}}};
    // A row or header that names its radio says more than an equal figure somewhere does.
    const double looseness = target.subject->is_known() ? -1 : 0;
    std::vector<LinkedRows> found{{{highest_of(of_case)}, 0, looseness}};
    by_name[{-1, ""}] = std::move(of_radio);
    for (const auto& [name, rows] : by_name) {
        if (const Figure* highest = highest_of(rows); repeats(target, *highest) && found.size() < most_repeats)
            found.push_back({{highest}, 0, looseness, std::sqrt(static_cast<double>(by_name.size()))});
    }
    return found;
}

}  // namespace rfaudit
