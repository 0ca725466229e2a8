#include "engine/interpret/omissions.hpp"

namespace rfaudit {
namespace {

// With several sums, each is for one combination.
bool is_only_sum(const Figure& sum, const Figures& figures) {
    const auto is_another = [&](const Figure* other) {
        return other->quantity() == sum.quantity() && other->number.value != sum.number.value;
    };
    const auto [first, last] = figures.rows_round(sum.entry);
    const auto& family = figures.family(*sum.quantity(), figures.in_row(sum));
    if (!figures.in_row(sum)) return std::ranges::none_of(family, is_another);
    const auto from = std::ranges::lower_bound(family, first, {}, &Figure::entry);
    return std::none_of(from, std::ranges::lower_bound(family, last, {}, &Figure::entry), is_another);
}

bool is_alone_in_row(const Figure& sum, const Figures& figures) {
    return std::ranges::count(figures.of(sum.entry), sum.quantity(), &Figure::quantity) == 1;
}

// Another table may repeat the rows that a total closes.
bool is_in_table_of(const Figure& sum, const Figure& member, const Figures& figures) {
    const auto [first, last] = figures.rows_round(sum.entry);
    for (std::size_t entry = first; entry < last; ++entry) {
        if (std::ranges::any_of(figures.of(entry), [&](const Figure& each) {
                return each.quantity() == member.quantity() && each.number.value == member.number.value;
            }))
            return true;
    }
    return figures.table_of(member) == figures.table_of(sum);
}

bool is_said_to_join(const Figure& member, const Figures& figures) {
    return std::ranges::any_of(figures.report.together, [&](const std::string& sentence) {
        const bool is_named =
            member.subject->name.size() > 2 && plain_name(sentence).find(member.subject->name) != std::string::npos;
        return (is_named || kinship_of({.bands = figures.rules.bands_in(sentence)}, *member.subject).same_band) &&
               figures.rules.vocabulary.matches("transmits_together", sentence);
    });
}

// Columns that name no band may be anything, and so are not taken for one radio.
bool are_alternatives(const Figure& one, const Figure& other) {
    if (one.entry != other.entry) return are_one_radio(*one.subject, *other.subject);
    const auto is_of_other = [&](const BandPlan* band) {
        return std::ranges::any_of(other.subject->bands,
                                   [&](const BandPlan* its) { return its->radio == band->radio; });
    };
    return one.subject != other.subject && std::ranges::any_of(one.subject->bands, is_of_other);
}

}  // namespace

bool omits_a_radio(const Figure& sum, std::span<const Figure* const> taken, std::span<const Figure* const> pool,
                   const Figures& figures) {
    if (!figures.report.apart.empty() || sum.quantity() == nullptr) return false;
    const bool is_for_all = is_only_sum(sum, figures) && sum.quantity()->dimension.empty();
    const bool closes_its_table = figures.in_row(sum) && figures.entries[sum.entry].record->label.size() < 30;
    const bool says_all = figures.rules.vocabulary.matches("all_radios", figures.entries[sum.entry].record->label) &&
                          is_alone_in_row(sum, figures);
    return std::ranges::any_of(pool, [&](const Figure* left) {
        const auto covers_it = [&](const Figure* member) {
            return member == left || (are_alternatives(*member, *left) && member->base() >= left->base());
        };
        if (std::ranges::any_of(taken, covers_it)) return false;
        if (says_all) return true;
        const bool is_beside = left->entry == sum.entry && figures.in_row(sum);
        if (!is_for_all) return is_beside && is_alone_in_row(sum, figures) && is_said_to_join(*left, figures);
        return is_beside || (closes_its_table && is_in_table_of(sum, *left, figures)) ||
               is_said_to_join(*left, figures);
    });
}

}  // namespace rfaudit
