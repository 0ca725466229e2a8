#include "engine/interpret/chance.hpp"

namespace rfaudit {
namespace {

// An information page declares its powers and gains, whatever a later table makes of them.
bool is_declared_ahead(const Setting& setting, const Candidate& worked, const Figure& source) {
    const Quantity& kind = *worked.sense.quantity;
    if (source.entry <= setting.figure.entry || setting.in_row() || kind.distinct) return false;
    return worked.role != Role::input && (kind.is_tuned() || kind.is_gain());
}

// From some other power of the report, with some gain or with none, one could reach any power.
bool is_roundabout(const Setting& setting, const Candidate& worked, const Term& source) {
    const Term& term = *worked.term;
    const Quantity& named = *setting.figure.sense().quantity;
    if (!source.quantity->is_tuned() || term.is_leaf() || setting.reading().announced) return false;
    // Or any length, in a table about something else.
    if (term.quantity->is_solved_for() && setting.in_row() && !worked.sense.evidence.has(Clue::named))
        return std::ranges::any_of(setting.figures.of(setting.figure.entry), [](const Figure& each) {
            return each.quantity() != nullptr && each.quantity()->root().by_case;
        });
    if (worked.evidence.has(Clue::other_kind)) return !named.distinct && named.stand_in_cost > 0;
    if (named.parent != nullptr || !named.is_tuned()) return false;
    const bool radiates = term.quantity->distinct && !source.quantity->distinct;
    return radiates || nearly_equal(term.value.value, source.value.value);
}

// The highest of some gains is one of them, so a gain that equals it need not be their directional gain.
bool is_one_of_them(const Candidate& worked) {
    const Term& term = *worked.term;
    if (term.members == 1 || !worked.sense.quantity->is_gain() || worked.sense.quantity->parent != nullptr)
        return false;
    return std::ranges::any_of(
        term.inputs, [&](const TermPtr& member) { return nearly_equal(member->value.value, term.value.value); });
}

// "3.2 / 3.8 / 3.5" lists three antennas.
bool is_item_of_cell(const Setting& setting, const Candidate& worked, const Figure& source) {
    const auto& cell = setting.reading().place.cell;
    return worked.term->members > 1 && cell && source.reading->place.cell == cell;
}

}  // namespace

bool is_chance(const Setting& setting, const Candidate& worked) {
    if (setting.reading().operand || setting.equation) return false;
    if (is_one_of_them(worked)) return true;
    const Term& source = principal_of(*worked.term);
    if (source.figure == nullptr) return false;
    if (source.local) return is_item_of_cell(setting, worked, *source.figure);
    return is_roundabout(setting, worked, source) || is_declared_ahead(setting, worked, *source.figure);
}

}  // namespace rfaudit
