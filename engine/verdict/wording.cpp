// Puts numbers and their origins into words.
#include "engine/verdict/findings.hpp"

namespace rfaudit {
namespace {

std::string digits_of(std::string_view text) {
    std::string digits;
    std::ranges::copy_if(text, std::back_inserter(digits), [](char c) { return c >= '1' && c <= '9'; });
    return digits;
}

// The printed words round a number, enough to find it by.
std::string context_of(const Excerpt& excerpt) {
    constexpr std::size_t reach = 24;
    const std::string& text = excerpt.text;
    if (excerpt.begin + excerpt.length > text.size()) return text;
    const auto space_before = excerpt.begin > reach ? text.find(' ', excerpt.begin - reach) : 0;
    const auto begin =
        text.find_first_not_of(' ', std::min(space_before, excerpt.begin) == excerpt.begin && excerpt.begin > 0
                                        ? text.rfind(' ', excerpt.begin) + 1
                                        : space_before);
    const auto end = text.find(' ', excerpt.begin + excerpt.length + 2);
    return begin == std::string::npos ? text : text.substr(begin, end - begin);
}

ClaimInput input_of(const Term& leaf, std::size_t entry, const Messages& messages) {
    ClaimInput input{leaf.quantity->name, format_number(leaf.unit->from_base(leaf.value.value), 7),
                     unit_id(*leaf.unit)};
    if (leaf.figure != nullptr) input.stated = stated_text(*leaf.figure);
    const std::string value = with_unit(input.stated, *leaf.unit);
    if (leaf.figure != nullptr) {
        input.place = leaf.figure->reading->place;
        if (leaf.figure->entry == entry) return input;
        input.origin = messages.say(
            "claim.origin",
            {{"value", value}, {"text", context_of(input.place.excerpt)}, {"page", std::to_string(input.place.page)}});
        return input;
    }
    input.assumed = true;
    const char* key = leaf.band != nullptr              ? "claim.assumed-band"
                      : leaf.source == Source::reviewer ? "claim.supplied"
                                                        : "claim.assumed";
    input.origin = messages.say(key, {{"value", value}, {"band", leaf.band != nullptr ? leaf.band->name : ""}});
    return input;
}

}  // namespace

std::string unit_id(const Unit& unit) {
    return unit.size == 1 && unit.dimension.empty() && !unit.is_logarithmic() ? "" : unit.id;
}

std::string with_unit(const std::string& number, const Unit& unit) {
    return unit_id(unit).empty() ? number : number + " " + unit.shown;
}

std::string with_unit(double base, const Unit& unit) {
    return with_unit(format_number(unit.from_base(base)), unit);
}

// After a correction by hand, the excerpt no longer shows the number.
std::string stated_text(const Figure& figure) {
    const Excerpt& excerpt = figure.reading->place.excerpt;
    if (excerpt.begin > excerpt.text.size()) return figure.reading->text;
    const std::string printed = excerpt.text.substr(excerpt.begin, excerpt.length);
    const bool is_plain = parse_number(printed).has_value();
    const bool is_same = is_plain ? printed == figure.reading->text
                                  : !printed.empty() && digits_of(printed) == digits_of(figure.reading->text);
    return is_same ? printed : figure.reading->text;
}

std::string with_unit(const Term& term) {
    const Unit* unit = term.unit != nullptr ? term.unit : term.variant->unit;
    return with_unit(term.value.value, unit != nullptr ? *unit : *term.quantity->units.front());
}

std::vector<ClaimInput> inputs_of(const Term& term, std::size_t entry, const Messages& messages) {
    std::vector<ClaimInput> inputs;
    visit(term, [&](const Term& part) {
        if (part.is_leaf()) inputs.push_back(input_of(part, entry, messages));
    });
    return inputs;
}

}  // namespace rfaudit
