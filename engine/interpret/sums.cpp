#include "engine/interpret/sums.hpp"

#include <bit>

#include "engine/interpret/linked_rows.hpp"
#include "engine/interpret/omissions.hpp"
#include "engine/interpret/sum_keys.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t most_in_row = 7;        // of which every subset is tried
constexpr std::size_t most_rows = 400;        // that one sum runs over
constexpr std::size_t most_columns = 5;       // of other tables
constexpr std::size_t most_alternatives = 9;  // values of which pairs, triples and fours are tried
enum Layout : std::uint64_t { beside = 1, spanned, above, all_rows, each_radio, own_radio, some_rows, linked };

using Column = std::vector<const Figure*>;

class SetFinder {
  public:
    SetFinder(const Rule& rule, const InputFinder& inputs)
        : rule_(rule), inputs_(inputs), figures_(inputs.figures()), target_(*inputs.target()) {
        const auto signs = std::ranges::count(label(), '+');
        named_size_ = signs > 0 ? static_cast<std::size_t>(signs) + 1 : 0;
    }

    std::vector<Set> find() {
        if (rule_.over != Over::any) {
            const auto is_it = [&](const Sense& sense) { return sense.quantity == rule_.gives && !sense.guessed; };
            if (std::ranges::any_of(target_.senses, is_it)) add_linked(linked_rows(rule_, target_, figures_), false);
            return std::move(sets_);
        }
        if (is_carried()) add_linked(carried_rows(member(), target_, figures_), true);
        for (const auto& [kind, run] : runs_beside()) add_beside(run);
        if (figures_.in_row(target_)) add_own_table();
        if (member().is_gain() && target_.quantity() == rule_.gives) add_antenna_rows();
        // Only what calls itself a sum, or the highest, is looked for far afield.
        const bool calls_itself_so = rule_.takes_highest() ? target_.reading->highest : !target_.is(member());
        const bool may_be_apart = rule_.takes_highest() ? member().limit != nullptr : rule_.gives->parent != nullptr;
        if ((target_.is(*rule_.gives) || is_carried() || may_close_the_text()) &&
            (rule_.takes_highest() ? calls_itself_so && may_be_apart
                                   : calls_itself_so || may_be_apart || may_close_the_text())) {
            for (const Column& column : columns_elsewhere()) add_choices(column, 1);
        }
        return std::move(sets_);
    }

  private:
    [[nodiscard]] const Quantity& member() const { return *rule_.inputs.front(); }
    [[nodiscard]] std::string label() const {
        const bool has_own = target_.reading->label.find('+') != std::string::npos;
        return has_own ? target_.reading->label : figures_.entries[target_.entry].record->label;
    }

    // A sum is no member of another sum of its kind.
    [[nodiscard]] bool may_be_member(const Figure& figure) const {
        const bool is_sum = figure.original().is_worked() && figure.original().term->rule == &rule_;
        const bool is_such = figure.is(*rule_.gives) && !member().is_a(*rule_.gives);
        return &figure != &target_ && !is_sum && !is_such;
    }

    // A ratio in a passage that has no result left for it, where the radios are said to transmit together.
    [[nodiscard]] bool may_close_the_text() const {
        if (figures_.in_row(target_) || figures_.report.together.empty() || !target_.is(member()) || !member().derived)
            return false;
        const auto is_its_input = [&](const Figure& other) {
            return other.quantity() != nullptr && other.quantity()->essential;
        };
        const auto is_its_result = [&](const Figure& other) { return &other < &target_ && other.is(member()); };
        const auto passage = figures_.of(target_.entry);
        return !rule_.takes_highest() &&
               (std::ranges::none_of(passage, is_its_input) || std::ranges::any_of(passage, is_its_result));
    }

    // A SAR in a row with no power and no measured SAR was worked out in another table.
    [[nodiscard]] bool is_carried() const {
        const bool is_of_kind = target_.quantity() == &member() || target_.quantity() == &member().root();
        const auto is_input = [&](const Figure& other) {
            const Quantity* kind = other.quantity();
            const bool is_measured = other.is(member().root()) && kind->parent != nullptr && !kind->derived;
            return kind != nullptr && (kind->is_tuned() || kind->adjusts || is_measured);
        };
        return rule_.takes_highest() && member().root().by_case && is_of_kind && figures_.in_row(target_) &&
               std::ranges::none_of(figures_.of(target_.entry), is_input);
    }

    void add_linked(const std::vector<LinkedRows>& choices, bool is_afar) {
        for (const LinkedRows& rows : choices) {
            Set set{.layout = mix(linked, rows.layout), .is_laid_out = !is_afar && rows.looseness < 0.5};
            set.evidence.add(Clue::loose_set, rows.looseness)
                .add(Clue::rivals, std::log(rows.rivals))
                .add_if(rows.is_named, Clue::set_named);
            keep(std::move(set), rows.members);
        }
    }

    // A sum may follow from its members as printed, or from what the wrong ones should have been.
    void keep(Set set, const Column& figures) {
        for (const Figure* figure : figures) {
            set.members.push_back(inputs_.offer(*figure, member()));
            if (!set.members.back()) return;
        }
        if (set.members.empty()) return;
        sets_.push_back(set);
        if (std::ranges::count(figures, Status::wrong, &Figure::status) == 0) return;
        for (TermPtr& each : set.members) {
            if (each->figure->status != Status::wrong) continue;
            Term corrected = *each;
            corrected.value = each->figure->term->value;
            each = std::make_shared<const Term>(std::move(corrected));
        }
        set.evidence.add(Clue::corrected);
        sets_.push_back(std::move(set));
    }

    void add(const Column& figures, std::uint64_t layout, double looseness, double rivals = 1) {
        Set set{.layout = layout, .is_laid_out = looseness == 0};
        const bool is_as_named = figures.size() == named_size_ && !has_keys_;
        set.evidence.add(Clue::loose_set, looseness + (figures.size() == 1 ? 1 : 0))
            .add(Clue::rivals, std::log(rivals))
            .add(Clue::set_named, named_size_ == 0 ? 0
                                  : is_as_named    ? 1
                                                   : -1);
        keep(std::move(set), figures);
    }

    // The other figures of the table's first rows, for a column whose cell in this row is empty.
    [[nodiscard]] bool heads_a_column(std::string_view key) const {
        constexpr std::size_t enough = 40;
        const auto [top, bottom] = figures_.rows_round(target_.entry);
        Column heads;
        for (const auto& [series, column] : columns_of(top, std::min(bottom, top + enough)))
            heads.push_back(column.front());
        return !keyed_by(key, heads).empty();
    }

    // "1+3+4" and "A+E" name the columns that they add.
    void add_keyed(const Column& run) {
        Column members;
        for (const std::string_view key : keys_of(target_.reading->label)) {
            const Column found = keyed_by(key, run);
            if (found.size() > 1 || (found.empty() && !heads_a_column(key))) return;
            if (!found.empty() && std::ranges::count(members, found.front()) > 0) return;
            members.insert(members.end(), found.begin(), found.end());
        }
        if (members.empty()) return;
        add_linked({{.members = members, .layout = beside, .is_named = true}}, false);
        has_keys_ = true;
    }

    // Of the sets from `first` on, which are these members of the pool.
    void weigh_omission(std::size_t first, std::span<const Figure* const> taken, const Column& pool) {
        const bool omits = named_size_ == 0 && omits_a_radio(target_, taken, pool, figures_);
        for (Set& set : std::span(sets_).subspan(first)) set.evidence.add_if(omits, Clue::omits_radio);
    }

    void add_subsets(const Column& pool, std::uint64_t layout, double looseness, int largest) {
        const unsigned all = (1U << pool.size()) - 1;
        for (unsigned mask = 1; mask < all; ++mask) {
            if (std::popcount(mask) < 2 || std::popcount(mask) > largest) continue;
            const std::size_t before = sets_.size();
            Column subset;
            std::uint64_t picked = layout;
            for (std::size_t at = 0; at < pool.size(); ++at) {
                if ((mask >> at & 1U) == 0) continue;
                subset.push_back(pool[at]);
                if (layout == beside) picked = mix(picked, static_cast<std::uint64_t>(pool[at]->reading->series));
            }
            add(subset, picked, looseness, std::min<double>(all, static_cast<double>(pool.size() * pool.size())) / 2);
            weigh_omission(before, subset, pool);
        }
    }

    // The figures before it of one kind and unit, or the operands of its equation.
    [[nodiscard]] std::map<std::pair<std::size_t, std::string>, Column> runs_beside() const {
        std::map<std::pair<std::size_t, std::string>, Column> runs;
        for (const Figure& figure : figures_.of(target_.entry)) {
            const TermPtr offer = inputs_.precedes(figure) ? inputs_.offer(figure, member()) : nullptr;
            if (!offer || !may_be_member(figure)) continue;
            if (figure.feeds == &target_) {
                Column& operands = runs[{}];
                const bool is_companion =
                    rule_.inputs.size() > 1 && !operands.empty() && operands.back() + 1 == &figure;
                if (!is_companion) operands.push_back(&figure);
            } else if (figure.is(member()) && !figure.reading->operand) {
                runs[{(member().limit != nullptr ? member() : *offer->quantity).index, offer->unit->id}].push_back(
                    &figure);
            }
        }
        return runs;
    }

    // Keys straight above their sum are laid out as plainly as a row is.
    [[nodiscard]] bool is_listed_above(const Column& run) const {
        const auto is_keyed = [](const Figure* each) { return each->reading->keyed; };
        if (target_.quantity() != rule_.gives || run.size() < 2) return false;
        return run.front() + run.size() == &target_ && std::ranges::all_of(run, is_keyed);
    }

    void add_beside(Column run) {
        if (!rule_.takes_highest()) add_keyed(run);
        const auto is_range_end = [](const Figure* figure) { return figure->reading->range_end; };
        if (rule_.takes_highest() && !target_.reading->highest && !std::ranges::all_of(run, is_range_end)) return;
        if (run.size() > 1 || target_.sense().quantity->is_result())
            add(run, beside,
                figures_.in_row(target_) || run.front()->feeds != nullptr || is_listed_above(run) ? 0 : 0.5);
        if (run.front()->feeds != nullptr) return;
        if (run.size() > most_in_row) run.erase(run.begin(), run.end() - most_in_row);
        add_subsets(run, beside, 0.5, most_in_row);
    }

    [[nodiscard]] std::map<int, Column> columns_of(std::size_t first, std::size_t last) const {
        std::map<int, Column> columns;
        for (std::size_t entry = first; entry < last; ++entry) {
            for (const Figure& figure : figures_.of(entry)) {
                if (figure.is(member()) && may_be_member(figure) && !figure.reading->operand)
                    columns[figure.reading->series].push_back(&figure);
            }
        }
        return columns;
    }

    [[nodiscard]] bool spans(std::size_t entry) const {
        const auto& cell = target_.reading->place.cell;
        return std::ranges::any_of(figures_.of(entry), [&](const Figure& figure) {
            return figure.reading->series == target_.reading->series && cell && figure.reading->place.cell == cell;
        });
    }

    [[nodiscard]] bool has_column(std::size_t entry) const {
        return std::ranges::any_of(figures_.of(entry), [&](const Figure& figure) {
            return figure.reading->series == target_.reading->series;
        });
    }

    // The rows that its cell spans; where no span is drawn, the blank ones round it; else the rows that it closes.
    void add_own_table() {
        auto [top, bottom] = figures_.rows_round(target_.entry);
        top = std::max(top, target_.entry - std::min(target_.entry, most_rows));
        bottom = std::min(bottom, target_.entry + most_rows);
        std::size_t first = target_.entry;
        std::size_t last = first + 1;
        const bool is_total = figures_.entries[target_.entry].is_total;
        const auto is_closed = [&](std::size_t entry) {
            return is_total ? !figures_.entries[entry].is_total : !has_column(entry);
        };
        while (first > top && (spans(first - 1) || is_closed(first - 1) || !has_column(first - 1))) --first;
        while (last < bottom && (spans(last) || !has_column(last))) ++last;
        if (last - first < 2) return;
        for (auto [series, column] : columns_of(first, last)) {
            if (series == target_.reading->series && !is_total) continue;
            const auto is_spanned = [&](const Figure* figure) { return spans(figure->entry); };
            const auto own = std::stable_partition(column.begin(), column.end(), is_spanned);
            const bool is_drawn = own - column.begin() > 1;
            if (is_drawn) column.erase(own, column.end());
            std::ranges::sort(column, {}, &Figure::position);
            add_choices(column, 0);
            if (!is_drawn) add_neighbours(column);
        }
    }

    // The chains of one mode stand together, and their total at the first, the last or between.
    void add_neighbours(const Column& column) {
        constexpr std::size_t most_chains = 4;
        const auto at = static_cast<std::size_t>(std::ranges::lower_bound(column, target_.entry, {}, &Figure::entry) -
                                                 column.begin());
        for (std::size_t size = 2; size <= most_chains && size < column.size(); ++size) {
            for (std::size_t before = 0; before <= std::min(size, at); ++before) {
                if (at - before + size > column.size()) continue;
                const auto run = std::span(column).subspan(at - before, size);
                const std::size_t known = sets_.size();
                add({run.begin(), run.end()}, mix(above, size * 8 + before), 0.5, 2);
                if (figures_.entries[target_.entry].is_total) weigh_omission(known, run, column);
            }
        }
    }

    // An antenna list may give each band a row, with the gains of its chains side by side.
    void add_antenna_rows() {
        constexpr std::size_t most_gains = 200;
        std::map<std::size_t, Column> rows;
        const Column& gains = figures_.family(member(), true);
        for (const Figure* gain : std::span(gains).first(std::min(gains.size(), most_gains))) {
            if (gain->quantity() == &member() && !gain->is_worked() &&
                figures_.table_of(*gain) != figures_.table_of(target_))
                rows[gain->entry].push_back(gain);
        }
        const auto kinship = [&](const auto& row) {
            return kinship_of(*target_.subject, figures_.entries[row.first].subject);
        };
        std::erase_if(rows, [&](const auto& row) { return row.second.size() < 2 || kinship(row).other_radio; });
        // A radio with one antenna has that antenna's gain under the same header.
        const auto is_its_own = [&](const Figure* gain) {
            return gain != &target_ && gain->quantity() == &member() && gain->reading->text == target_.reading->text &&
                   !rows.contains(gain->entry);
        };
        const bool is_declared =
            std::ranges::any_of(gains, is_its_own) || std::ranges::any_of(figures_.family(member(), false), is_its_own);
        if (is_declared && figures_.in_row(target_)) return;
        const auto is_named = [&](const auto& row) { return kinship(row).same_name; };
        if (std::ranges::any_of(rows, is_named)) std::erase_if(rows, std::not_fn(is_named));
        for (const auto& row : rows.size() <= most_in_row ? rows : decltype(rows)())
            add(row.second, own_radio, is_named(row) ? 0.2 : 1, static_cast<double>(rows.size()));
    }

    // The nearest columns of other tables, and the results in running text as one more.
    [[nodiscard]] std::vector<Column> columns_elsewhere() const {
        const auto [first, last] = figures_.rows_round(target_.entry);
        const std::size_t from = first - std::min(first, most_rows);
        auto found = columns_of(from, first);
        // A passage that closes with a sum may hold the last of its members.
        if (!figures_.in_row(target_) && found.contains(-1))
            std::ranges::copy_if(columns_of(first, last)[-1], std::back_inserter(found[-1]),
                                 [&](const Figure* each) { return inputs_.precedes(*each); });
        if (found.empty() || rule_.takes_highest())
            found.merge(columns_of(last, std::min(figures_.entries.size(), last + most_rows)));
        std::vector<Column> columns;
        for (auto& [series, column] : found) columns.push_back(std::move(column));
        const auto remoteness = [own = first](const Column& column) {
            return std::max(column.back()->entry, own) - std::min(column.back()->entry, own);
        };
        std::ranges::stable_sort(columns, {}, remoteness);
        columns.resize(std::min(columns.size(), rule_.takes_highest() ? columns.size() : most_columns));
        // One table for each radio.
        Column joined;
        for (const Column& column : columns) {
            if (column.front()->sense().quantity == columns.front().front()->sense().quantity)
                joined.insert(joined.end(), column.begin(), column.end());
        }
        columns.resize(std::min(columns.size(), 4 * most_columns));
        if (!columns.empty() && joined.size() > columns.front().size()) columns.push_back(std::move(joined));
        return columns;
    }

    // Of the figures whose subjects are alike, the highest.
    static Column highest_of_each(const Column& column,
                                  const std::function<bool(const Figure&, const Figure&)>& alike) {
        Column highest;
        for (const Figure* figure : column) {
            const auto peer = std::ranges::find_if(highest, [&](const Figure* each) { return alike(*each, *figure); });
            if (peer == highest.end()) {
                highest.push_back(figure);
            } else if (figure->base() > (*peer)->base()) {
                *peer = figure;
            }
        }
        return highest;
    }

    void add_choices(const Column& column, double looseness) {
        if (rule_.takes_highest()) {
            Column own;
            std::ranges::copy_if(column, std::back_inserter(own), [&](const Figure* figure) {
                return !kinship_of(*target_.subject, *figure->subject).other_radio &&
                       !target_.test_case.differs_from(figure->test_case);
            });
            if (!target_.reading->highest) return;
            add(own, own_radio, looseness);
            // Where some rows say that they are of its case, as "cheek" does for the head, the silent ones may not be.
            const auto is_silent = [&](const Figure* row) {
                return (target_.test_case.named & ~row->test_case.named) != 0;
            };
            if (std::erase_if(own, is_silent) > 0) add(own, mix(own_radio, some_rows), looseness);
            return;
        }
        const Column radios = highest_of_each(
            column, [](const Figure& one, const Figure& other) { return are_one_radio(*one.subject, *other.subject); });
        if (column.size() > 1) add(column, all_rows, looseness + (radios.size() < column.size() ? 0.5 : 0));
        if (!rule_.gives->is_result()) return;
        if (radios.size() < column.size()) add(radios, each_radio, looseness);
        Column pool = highest_of_each(column, [](const Figure& one, const Figure& other) {
            return one.number.value == other.number.value && one.subject->name == other.subject->name;
        });
        if (pool.size() > most_alternatives) {
            pool = highest_of_each(column, [](const Figure& one, const Figure& other) {
                return kinship_of(*one.subject, *other.subject).same_band;
            });
        }
        std::ranges::stable_sort(pool, std::greater<>(), &Figure::base);
        pool.resize(std::min(pool.size(), most_alternatives));
        add_subsets(pool, some_rows, looseness + 0.5, 4);
        if (pool.size() < column.size() && pool.size() > 1) add(pool, some_rows, looseness + 1);
        add_named(column, looseness);
    }

    // "WLAN + Bluetooth": the highest row of each.
    void add_named(const Column& column, double looseness) {
        Column members;
        std::string_view rest;
        const std::string names = label();
        for (rest = names; named_size_ > 0 && members.size() < named_size_; rest.remove_prefix(rest.find('+') + 1)) {
            const auto name = rest.substr(0, rest.find('+'));
            const Subject subject{plain_name(name), figures_.rules.bands_in(name)};
            const Figure* best = nullptr;
            const auto rank = [&](const Figure* figure) {
                return std::pair(kinship_of(subject, *figure->subject).same_name, figure->base());
            };
            for (const Figure* figure : column) {
                const Kinship kinship = kinship_of(subject, *figure->subject);
                if ((kinship.same_name || kinship.same_band) && (best == nullptr || rank(figure) > rank(best)))
                    best = figure;
            }
            if (best == nullptr) return;
            members.push_back(best);
        }
        add(members, some_rows, looseness / 2);
    }

    const Rule& rule_;
    const InputFinder& inputs_;
    const Figures& figures_;
    const Figure& target_;
    std::size_t named_size_ = 0;  // the terms of "WWAN + WLAN"
    bool has_keys_ = false;       // and they are the columns of a set that was found
    std::vector<Set> sets_;
};

}  // namespace

std::vector<Set> sets_for(const Rule& rule, const InputFinder& inputs) {
    return inputs.target() != nullptr ? SetFinder(rule, inputs).find() : std::vector<Set>();
}

}  // namespace rfaudit
