#include "engine/rules/rulebook.hpp"

#include <fmt/core.h>

#include <utility>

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

std::vector<const BandPlan*> Rulebook::bands_in(std::string_view text) const {
    using Plans = std::vector<const BandPlan*>;
    std::vector<Plans> phrases;
    std::size_t begin = std::string_view::npos;
    for (const Lexicon::Match& match : vocabulary.band_words.find(text)) {
        // "1.5 GHz" does not name the 5 GHz bands.
        const bool is_decimal_part = match.begin > 1 && text[match.begin - 1] == '.' &&
                                     std::isdigit(static_cast<unsigned char>(text[match.begin - 2])) != 0;
        if (is_decimal_part) continue;
        if (std::exchange(begin, match.begin) != match.begin) phrases.emplace_back();
        phrases.back().push_back(&bands[match.entry]);
    }
    Plans named;
    for (Plans plans : phrases) {
        for (const Plans& other : phrases) {
            const auto is_excluded = [&](const BandPlan* plan) { return std::ranges::count(other, plan) == 0; };
            if (!std::ranges::all_of(plans, is_excluded)) std::erase_if(plans, is_excluded);
        }
        std::ranges::copy_if(plans, std::back_inserter(named),
                             [&](const BandPlan* plan) { return std::ranges::count(named, plan) == 0; });
    }
    // "LTE" adds nothing to "band 7".
    const Plans all = named;
    std::erase_if(named, [&](const BandPlan* plan) {
        const auto is_of_its_radio = [&](const BandPlan* other) { return other->radio == plan->radio; };
        return plan->id == plan->radio && std::ranges::count_if(all, is_of_its_radio) > 1;
    });
    return named;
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
