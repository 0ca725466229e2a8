#include "engine/interpret/chance.hpp"

#include "engine/interpret/beside.hpp"

namespace rfaudit {
namespace {

// An information page declares its powers and gains, whatever a later table makes of them.
bool is_declared_ahead(const Setting& setting, const Candidate& worked, const Figure& source) {
    const Figure& figure = setting.figure;
    const Quantity& kind = *worked.sense.quantity;
    if (kind.distinct || worked.role == Role::input) return false;
    if (setting.in_row())
        return kind.is_gain() && source.entry > figure.entry && !has_keyed_power(figure, setting.figures);
    if (!kind.is_tuned() && !kind.is_gain()) return false;
    if (source.entry > figure.entry || source.reading->place.page > figure.reading->place.page) return true;
    // Nor does one item of its list follow from another.
    const auto is_on_later_page = [&](const Term& part) {
        return part.figure != nullptr && part.figure->reading->place.page > figure.reading->place.page;
    };
    const bool is_alike = source.quantity() == &kind && source.sense().unit == worked.sense.unit;
    return is_alike && !figure.reading->announced && find_part(*worked.term, is_on_later_page) != nullptr;
}

// The ends of "9 ~ 11 dBm" follow from a target and its tolerance, if from anything.
bool is_declared_range(const Setting& setting, const Candidate& worked) {
    const Quantity& kind = *worked.sense.quantity;
    if (!setting.reading().range_end || !kind.is_tuned() || setting.figure.number.has_decimals()) return false;
    return worked.role != Role::input && principal_of(*worked.term).quantity != kind.root().nominal;
}

// What is called measured does not follow from a power that is given after it.
bool is_measured_before(const Setting& setting, const Candidate& worked, const Figure& source) {
    const Quantity& named = *worked.sense.quantity;
    return worked.evidence.has(Clue::other_kind) && named.is_tuned() && !named.distinct && named.stand_in_cost > 0 &&
           &source > &setting.figure;
}

// From some other power of the report, with some gain or with none, one could reach any power.
bool is_roundabout(const Setting& setting, const Candidate& worked, const Term& source) {
    const Term& term = *worked.term;
    const Quantity& named = *setting.figure.sense().quantity;
    // Nor does a round duty cycle follow from the correction in another table.
    if (named.adjusts && !setting.figure.number.has_decimals() && source.unit->is_logarithmic()) return true;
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

// "3.2 / 3.8 / 3.5" lists three antennas, and "Gain: 2 dBi for LoRa, 3 dBi for Wi-Fi" two radios.
bool is_item_of_list(const Setting& setting, const Candidate& worked, const Figure& source) {
    const Reading& own = setting.reading();
    if (setting.in_row())
        return worked.term->members > 1 && own.place.cell && source.reading->place.cell == own.place.cell;
    if (source.entry != setting.figure.entry || own.tied || own.announced || worked.role != Role::result) return false;
    return !own.label.empty() && own.label == source.reading->label &&
           source.sense().unit == setting.figure.sense().unit;
}

}  // namespace

void weigh_chance(const Setting& setting, Candidate& worked) {
    if (setting.reading().operand || setting.equation) return;
    worked.evidence.add_if(is_one_of_them(worked), Clue::one_of_them)
        .add_if(is_declared_range(setting, worked), Clue::declared_ahead);
    const Term& source = principal_of(*worked.term);
    if (source.figure == nullptr) return;
    const bool is_any =
        source.local ? is_measured_before(setting, worked, *source.figure) : is_roundabout(setting, worked, source);
    worked.evidence.add_if(is_item_of_list(setting, worked, *source.figure), Clue::one_of_them)
        .add_if(is_any, Clue::roundabout)
        .add_if(is_declared_ahead(setting, worked, *source.figure), Clue::declared_ahead);
}

}  // namespace rfaudit
