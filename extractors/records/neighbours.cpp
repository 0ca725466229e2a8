// What numbers that stand next to one another say about each other.
#include "extractors/records/labels.hpp"

namespace rfaudit {
namespace {

const Quantity* with_tolerance(const Reader& reader, const Unit* unit) {
    for (const Quantity& quantity : reader.rules.quantities) {
        if (quantity.tolerance != nullptr &&
            (unit == nullptr || quantity.has_unit(*unit) || quantity.tolerance->has_unit(*unit)))
            return &quantity;
    }
    return nullptr;
}

const Unit* level_of(const Quantity& quantity) {
    const auto level = std::ranges::find_if(quantity.units, &Unit::is_logarithmic);
    return level != quantity.units.end() ? *level : quantity.units.front();
}

void relate_tolerance(Reading& first, Reading& second, const Numeral& first_numeral, const Numeral& second_numeral,
                      bool is_direct, const Reader& reader) {
    const Quantity* named = reader.quantity_of(first);
    const Unit* unit = first_numeral.unit != nullptr && is_direct ? first_numeral.unit : second_numeral.unit;
    const Quantity* family = with_tolerance(reader, unit);
    const bool is_other = named != nullptr && family != nullptr && &named->root() != family &&
                          named != family->tolerance && (!named->is_limit || unit == nullptr) && unit == nullptr;
    second.meanings.clear();
    if (family == nullptr || is_other || (second_numeral.unit != nullptr && !second_numeral.unit->is_logarithmic()))
        return;
    second.meanings = {{family->tolerance->id, level_of(*family->tolerance)->id}};
    if (!is_direct || family->nominal == nullptr) return;
    const bool keeps_kind = named != nullptr && named->distinct;
    first.meanings = {{keeps_kind ? named->id : family->nominal->id,
                       (unit != nullptr && family->has_unit(*unit) ? unit : level_of(*family))->id}};
}

bool relate_range(Reading& first, Reading& second, const Numeral& first_numeral, const Numeral& second_numeral,
                  const Reader& reader) {
    if (first_numeral.unit == nullptr && second_numeral.unit != nullptr) first.meanings = second.meanings;
    if (reader.quantity_of(second) == nullptr && second_numeral.unit == nullptr) second.meanings = first.meanings;
    const Quantity* quantity = reader.quantity_of(second);
    if (quantity == nullptr || reader.quantity_of(first) == nullptr ||
        &reader.quantity_of(first)->root() != &quantity->root())
        return false;
    first.range_end = second.range_end = true;
    second.keyed = first.keyed;
    return true;
}

// The same value in another unit is of the same kind.
void relate_forms(Reading& first, Reading& second, const Numeral& first_numeral, const Numeral& second_numeral,
                  bool is_equated, const Reader& reader) {
    const Quantity* kind = reader.quantity_of(first);
    const Quantity* own = reader.quantity_of(second);
    if (first.meanings.empty() && first_numeral.unit == nullptr && own != nullptr && own->dimension.empty() &&
        second_numeral.unit != nullptr && first.keyed)
        kind = own;
    // The 1 of "Antenna 1 (2.3 dBi)" is a name.
    if (kind == nullptr) return;
    if (first_numeral.unit == nullptr && first_numeral.text.size() == 1 && second_numeral.unit != nullptr &&
        (first.meanings.empty() || !first.keyed || second_numeral.range.begin == first_numeral.end + 1))
        return first.meanings.clear();
    if (first.meanings.empty()) first.meanings = second.meanings;
    const Unit* unit = second_numeral.unit != nullptr ? second_numeral.unit
                       : own != nullptr               ? reader.rules.unit(second.meanings.front().unit)
                                                      : nullptr;
    const Unit* first_unit = reader.rules.unit(first.meanings.front().unit);
    if (unit == nullptr && first_unit->is_logarithmic() && kind->dimension.empty()) unit = kind->units.front();
    if (unit == nullptr || !kind->has_unit(*unit)) return;
    if (unit == first_unit && first_numeral.unit == nullptr && second_numeral.unit != nullptr &&
        unit->is_logarithmic()) {
        first_unit = kind->units.front();  // "20.0 (13 dBi)" under a header that says dBi
        first.meanings = {{kind->id, first_unit->id}};
    }
    // Straight after an equals sign, a name can only have come from further back in the line.
    const bool is_named =
        own != nullptr && second.meanings.front().trust == Trust::named && (own->distinct || !is_equated);
    if (unit == first_unit || (is_named && own != kind && own != &kind->root())) return;
    std::erase_if(second.meanings, [](const Meaning& meaning) { return meaning.trust != Trust::guessed; });
    second.meanings.insert(second.meanings.begin(), {kind->id, unit->id, first.meanings.front().trust});
    second.tied = true;
    second.keyed = second.keyed || first.keyed;
}

}  // namespace

std::optional<Reading> fraction_of(const Numeral& above, const Numeral& below, const Label& label,
                                   const PlainText& text) {
    const auto is_fraction = [](const Label::Mention& mention) { return mention.quantity->is_duty(); };
    const auto mention = std::ranges::find_if(label.mentions, is_fraction);
    const auto between = stripped(text[{above.end, below.range.begin}]);
    if (mention == label.mentions.end() || (between != "/" && between != ":") || above.unit != nullptr)
        return std::nullopt;
    if (!above.number.is_integer() || above.number.value <= 0 || below.number.value < above.number.value)
        return std::nullopt;
    Numeral whole = above;
    whole.range.end = below.range.end;
    whole.text = format_number(above.number.value / below.number.value, 9);
    whole.text.append(whole.text.find('.') == std::string::npos ? ".000000" : "000000");
    Reading reading = reading_of(whole, text);
    reading.meanings = {{mention->quantity->id, ""}};
    reading.keyed = true;
    return reading;
}

void relate(Reading& first, Reading& second, const Numeral& first_numeral, const Numeral& second_numeral,
            std::string_view between, const Reader& reader) {
    const std::string gap = flattened(between);
    if (second_numeral.plus_minus)
        return relate_tolerance(first, second, first_numeral, second_numeral, gap.size() <= 4, reader);
    if (reader.vocabulary.matches("range_mark", gap) &&
        relate_range(first, second, first_numeral, second_numeral, reader))
        return;
    if (gap.size() > 40 || !reader.vocabulary.matches("another_form", gap)) return;
    // "-2 ± 1 (-1)" gives the maximum.
    const Quantity* family =
        first_numeral.plus_minus && !first.meanings.empty() ? with_tolerance(reader, second_numeral.unit) : nullptr;
    const auto maximum = std::ranges::find_if(reader.rules.quantities, &Quantity::governs);
    if (family != nullptr && !gap.empty() && maximum != reader.rules.quantities.end()) {
        second.meanings = {
            {maximum->id, (second_numeral.unit != nullptr ? second_numeral.unit : level_of(*family))->id}};
    } else if (const Quantity* kind = reader.quantity_of(first); kind == nullptr || !kind->from_bands || gap == "=") {
        // "2.4 GHz (2437 MHz)" is a band and its channel.
        relate_forms(first, second, first_numeral, second_numeral, gap == "=", reader);
    }
}

}  // namespace rfaudit
