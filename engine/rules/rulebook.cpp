#include "engine/rules/rulebook.hpp"

#include <fmt/core.h>

namespace rfaudit {
namespace {

template <typename Item>
const Item* with_id(const std::deque<Item>& items, std::string_view id) {
    const auto found = std::ranges::find(items, id, &Item::id);
    return found == items.end() ? nullptr : &*found;
}

std::string_view trimmed(std::string_view text) {
    while (text.starts_with(' ')) text.remove_prefix(1);
    while (text.ends_with(' ')) text.remove_suffix(1);
    return text;
}

std::string unit_list(const Quantity& quantity) {
    std::string list;
    for (const Unit* unit : quantity.units) list += (list.empty() ? "" : ", ") + (unit->id.empty() ? "none" : unit->id);
    return list;
}

}  // namespace

const Unit* Rulebook::unit(std::string_view id) const {
    if (const Unit* found = with_id(units, id)) return found;
    const auto found = std::ranges::find_if(
        units, [&](const Unit& unit) { return unit.function == id || std::ranges::count(unit.spellings, id) > 0; });
    return found == units.end() ? nullptr : &*found;
}

const Quantity* Rulebook::quantity(std::string_view id) const {
    return with_id(quantities, id);
}
const Tag* Rulebook::tag(std::string_view id) const {
    return with_id(tags, id);
}
const BandPlan* Rulebook::band(std::string_view id) const {
    return with_id(bands, id);
}
const Rule* Rulebook::rule(std::string_view id) const {
    return with_id(rules, id);
}

Measure Rulebook::measure(std::string_view text, const Quantity& quantity) const {
    text = trimmed(text);
    const auto digits = text.substr(0, text.find_first_not_of("0123456789.+-eE"));
    const auto number = parse_number(digits);
    if (!number) throw std::invalid_argument(fmt::format("'{}' does not start with a number", text));
    const Unit* found = unit(trimmed(text.substr(digits.size())));
    if (found == nullptr || !quantity.has_unit(*found)) {
        throw std::invalid_argument(
            fmt::format("'{}' needs a unit of {} ({})", text, quantity.name, unit_list(quantity)));
    }
    return {*number, std::string(digits), found};
}

}  // namespace rfaudit
