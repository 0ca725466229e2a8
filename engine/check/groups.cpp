// A report seldom says which values a sum runs over, so the layout proposes sets and arithmetic chooses.
#include <bit>

#include "engine/check/deriver.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t max_in_record = 7;  // for trying every subset
constexpr std::size_t max_in_table = 12;
constexpr std::size_t max_rows = 60;

enum Layout : std::uint64_t { by_columns, spanned = 11, all_rows, highest_of_each_radio, some_rows };

Terms subset(const Terms& terms, unsigned mask) {
    Terms members;
    for (std::size_t i = 0; i < terms.size(); ++i) {
        if ((mask >> i & 1U) != 0) members.push_back(terms[i]);
    }
    return members;
}

bool all_alike(const Terms& terms) {
    return std::ranges::all_of(terms, [&](const TermPtr& term) {
        return term->unit == terms.front()->unit && term->quantity == terms.front()->quantity;
    });
}

// A total has a series of its own, but stands in the column that it adds up.
bool are_in_line(const Reading& member, const Reading& total) {
    const auto& one = member.place.cell;
    const auto& other = total.place.cell;
    return member.series == total.series ||
           (one && other && one->table == other->table && one->column == other->column && one->row != other->row);
}

class Grouper {
  public:
    Grouper(const Rule& rule, const Scope& scope)
        : rule_(rule), of_(*rule.inputs.front()), scope_(scope), ledger_(scope.ledger()), target_(scope.target()) {}

    std::vector<Group> groups() {
        const bool is_named = target_ != nullptr && std::ranges::any_of(target_->senses, [&](const Sense& sense) {
                                  return sense.quantity == rule_.gives;
                              });
        const bool is_own_kind = &of_ == rule_.gives;
        if (rule_.pieces.front().formula.root.op == Op::highest)
            return is_named && !is_own_kind ? range_ends() : std::vector<Group>();
        from_record(is_named && !is_own_kind);
        if (is_named && names_its_members()) return std::move(groups_);
        if (is_named && (groups_.empty() || spans_rows()) && (!is_kin() || may_be_total())) from_other_records();
        return std::move(groups_);
    }

  private:
    [[nodiscard]] bool is_kin() const { return &of_.root() == &rule_.gives->root(); }

    // A sum in the same column as its members has no inputs of its own, or spans rows.
    [[nodiscard]] bool may_be_total() const {
        return spans_rows() || !ledger_.in_row(*target_) || ledger_.facts_of(scope_.record()).size() <= 3;
    }

    [[nodiscard]] bool shares_target(std::size_t record) const {
        const auto& cell = target_->reading->place.cell;
        return cell && std::ranges::any_of(ledger_.facts_of(record),
                                           [&](const Fact& fact) { return fact.reading->place.cell == cell; });
    }

    [[nodiscard]] bool spans_rows() const {
        const std::size_t record = scope_.record();
        return (record > 0 && shares_target(record - 1)) ||
               (record + 1 < ledger_.entries.size() && shares_target(record + 1));
    }

    [[nodiscard]] Terms printed_in(std::size_t record) const {
        Terms terms;
        for (const Fact& fact : ledger_.facts_of(record)) {
            const bool is_twin = target_ != nullptr && fact.reading->series >= 0 &&
                                 fact.reading->place.cell == target_->reading->place.cell;
            if (!fact.is(of_) || fact.reading->operand || is_twin) continue;
            if (TermPtr term = scope_.offer(fact, of_)) terms.push_back(std::move(term));
        }
        return terms;
    }

    [[nodiscard]] std::vector<Group> range_ends() const {
        Terms ends = printed_in(scope_.record());
        std::erase_if(ends, [](const TermPtr& term) { return !term->fact->reading->range_end; });
        if (ends.size() != 2 || target_->reading->range_end) return {};
        return {{ends, {}, true}};
    }

    // A row's only sum, headed "WWAN + WLAN + BT", is of the three values beside it.
    [[nodiscard]] bool names_its_members() const {
        const auto facts = ledger_.facts_of(scope_.record());
        const auto is_sum = [&](const Fact& fact) { return fact.is(*rule_.gives); };
        const auto is_member = [&](const Fact& fact) {
            return !fact.senses.empty() && !is_sum(fact) && !fact.sense().quantity->is_limit;
        };
        const auto signs = std::ranges::count(target_->reading->label, '+');
        return signs > 1 && std::ranges::count_if(facts, is_member) == signs + 1 &&
               std::ranges::count_if(facts, is_sum) == 1;
    }

    void from_record(bool any_subset) {
        Terms terms = printed_in(scope_.record());
        if (terms.size() < 2) return;
        if (terms.size() > max_in_record) terms.erase(terms.begin(), terms.end() - max_in_record);
        const bool takes_all = any_subset && names_its_members();
        for (unsigned mask = 3; mask < 1U << terms.size(); ++mask) {
            if (std::popcount(mask) < 2 || (takes_all && mask + 1 < 1U << terms.size())) continue;
            Terms members = subset(terms, mask);
            const auto left_out = std::ranges::count_if(subset(terms, ~mask), [&](const TermPtr& term) {
                return all_alike({term, members.front()});
            });
            const bool alike = all_alike(members);
            const bool one_unit =
                std::ranges::all_of(members, [&](const TermPtr& term) { return term->unit == members.front()->unit; });
            if (!one_unit || (!any_subset && (!alike || left_out > 0))) continue;
            const double unused = static_cast<double>(terms.size() - members.size());
            groups_.push_back(
                {std::move(members), {0.3 * static_cast<double>(left_out) + 0.05 * unused + (alike ? 0 : 0.2)}, true});
        }
    }

    // One member from each record: that of the column nearest the target, or an unprinted one.
    [[nodiscard]] std::vector<std::pair<std::size_t, TermPtr>> one_from_each(std::size_t first,
                                                                             std::size_t last) const {
        std::vector<std::pair<std::size_t, TermPtr>> found;
        for (std::size_t record = first; record <= last; ++record) {
            const Terms terms = printed_in(record);
            if (!ledger_.entries[record].is_row()) {
                for (const TermPtr& term : terms) {
                    if (term->fact->original == nullptr) found.emplace_back(record, term);
                }
                continue;
            }
            const auto above = std::ranges::find_if(
                terms, [&](const TermPtr& term) { return are_in_line(*term->fact->reading, *target_->reading); });
            if (!terms.empty()) found.emplace_back(record, above != terms.end() ? *above : terms.back());
        }
        if (found.empty() && rule_.inputs.size() == 1 && &of_ != rule_.gives && is_called_a_sum())
            add_unprinted(first, last, found);
        return found;
    }

    // A guess at a sum of values that are printed nowhere is too far-fetched, and costly in a long report.
    [[nodiscard]] bool is_called_a_sum() const {
        return std::ranges::any_of(target_->senses, [&](const Sense& sense) {
            return sense.quantity == rule_.gives && sense.trust != Trust::guessed;
        });
    }

    void add_unprinted(std::size_t first, std::size_t last, std::vector<std::pair<std::size_t, TermPtr>>& found) const {
        for (std::size_t record = first; record <= last; ++record) {
            if (!ledger_.entries[record].is_row() || (record == scope_.record() && !spans_rows())) continue;
            Deriver deriver(ledger_, record, target_);
            if (TermPtr term = deriver.likeliest(of_); term && term->rule != nullptr && term->inputs.front()->local)
                found.emplace_back(record, term);
        }
    }

    // A sum in the text after the report's one table of results is of that table's rows.
    [[nodiscard]] bool sums_up_a_table(const std::vector<std::pair<std::size_t, TermPtr>>& found) const {
        const auto is_in_it = [&](const auto& each) {
            return ledger_.table_of(each.first) == ledger_.table_of(found.front().first);
        };
        return !found.empty() && found.size() <= max_in_table && target_->is(*rule_.gives) &&
               !ledger_.in_row(*target_) && ledger_.entries[found.front().first].is_row() &&
               std::ranges::all_of(found, is_in_it);
    }

    void from_other_records() {
        const std::size_t record = scope_.record();
        const std::size_t earliest = record > max_rows ? record - max_rows : 0;
        if (ledger_.entries[record].is_row()) {
            const auto& rows = ledger_.rows(ledger_.table_of(record));
            const auto found =
                one_from_each(std::max(rows.front(), earliest), std::min(rows.back(), record + max_rows));
            if (found.size() >= 2) return propose(found, true);
        }
        const auto found = one_from_each(earliest, record);
        propose(found, sums_up_a_table(found));
    }

    void add(Terms members, double cost, bool local, Layout layout) {
        if (members.size() >= 2) groups_.push_back({std::move(members), {cost}, local, layout});
    }

    void propose(const std::vector<std::pair<std::size_t, TermPtr>>& found, bool same_table) {
        Terms all;
        Terms in_span;
        std::map<std::string, TermPtr> highest;
        for (const auto& [record, term] : found) {
            all.push_back(term);
            if (shares_target(record)) in_span.push_back(term);
            TermPtr& best = highest[ledger_.radio_of(record)];
            if (!best || term->value.value > best->value.value) best = term;
        }
        const bool is_total = same_table && !is_kin();
        Terms of_each_radio;
        for (const auto& [radio, term] : highest) of_each_radio.push_back(term);
        if (in_span.size() < all.size()) add(in_span, 0, is_total, spanned);
        if (of_each_radio.size() < all.size()) add(of_each_radio, 0.2, is_total, highest_of_each_radio);
        add(all, 0.3, is_total, in_span.size() == all.size() ? spanned : all_rows);
        if (all.size() > max_in_table) all = of_each_radio;
        for (unsigned mask = 3; all.size() <= max_in_table && mask + 1 < 1U << all.size(); ++mask) {
            if (std::popcount(mask) <= 4) add(subset(all, mask), 0.6 + 0.2 * std::popcount(mask), false, some_rows);
        }
    }

    const Rule& rule_;
    const Quantity& of_;
    const Scope& scope_;
    const Ledger& ledger_;
    const Fact* target_;
    std::vector<Group> groups_;
};

}  // namespace

std::vector<Group> groups_for(const Rule& rule, const Scope& scope) {
    return Grouper(rule, scope).groups();
}

}  // namespace rfaudit
