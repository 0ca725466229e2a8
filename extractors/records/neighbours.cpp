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
    const Unit* unit = first_numeral.unit != nullptr ? first_numeral.unit : second_numeral.unit;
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
    if (second.meanings.empty() && second_numeral.unit == nullptr) second.meanings = first.meanings;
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
                  const Reader& reader) {
    const Quantity* kind = reader.quantity_of(first);
    const Quantity* own = reader.quantity_of(second);
    if (first.meanings.empty() && first_numeral.unit == nullptr && own != nullptr && own->dimension.empty() &&
        second_numeral.unit != nullptr && first.keyed)
        kind = own;
    if (kind == nullptr) return;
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
    if (unit == first_unit ||
        (own != nullptr && second.meanings.front().trust == Trust::named && own != kind && own != &kind->root()))
        return;
    std::erase_if(second.meanings, [](const Meaning& meaning) { return meaning.trust != Trust::guessed; });
    second.meanings.insert(second.meanings.begin(), {kind->id, unit->id, first.meanings.front().trust});
    second.tied = true;
    second.keyed = second.keyed || first.keyed;
}

// How well a quantity suits the record: its cues are units in the record, or tags in the report.
int suitability(const Quantity& quantity, const Reading& reading, const Quantity* previous, const Record& record,
                const Reader& reader) {
    int score = previous != nullptr && previous->limit == &quantity ? 4 : 0;
    const auto in_record = [&](const std::string& cue) {
        return std::ranges::any_of(record.readings, [&](const Reading& each) {
            return !each.meanings.empty() && each.meanings.front().trust == Trust::named &&
                   each.meanings.front().unit == cue && each.keyed;
        });
    };
    if (std::ranges::any_of(quantity.cues, in_record)) score += 2;
    if (std::ranges::find_first_of(quantity.cues, reader.report.tags) != quantity.cues.end()) score += 1;
    const auto number = parse_number(reading.text);
    if (number && quantity.exact == Exact::always) score += quantity.is_quoted(number->value) ? 1 : -2;
    return score;
}

// A limit with no unit of its own is in that of its result.
void take_unit(Reading& limit, const std::string& unit) {
    Meaning& first = limit.meanings.front();
    const auto other = std::ranges::find(limit.meanings, Meaning{first.quantity, unit, Trust::guessed});
    if (first.trust == Trust::implied && other != limit.meanings.end()) std::swap(first.unit, other->unit);
}

// The regulation's own figure, straight after a result, is its limit even under a header that could name a result.
void take_for_limit(Reading& reading, const Quantity* previous, const Reader& reader) {
    const Quantity* named = reader.quantity_of(reading);
    if (previous == nullptr || !previous->essential || previous->limit == nullptr || named == nullptr ||
        reading.series < 0)
        return;
    // A unit may be left over from another template: "Limit (mW/cm²)" over D01's 3.
    const bool is_stray_limit = named->is_limit && named != previous->limit && previous->dimension.empty() &&
                                std::ranges::none_of(named->may_be, &Quantity::is_tuned);
    if (named != previous && !is_stray_limit) return;
    const Unit& unit = is_stray_limit ? *previous->units.front() : *reader.rules.unit(reading.meanings.front().unit);
    const auto number = parse_number(reading.text);
    if (number && number->last_place > 0.05 && previous->limit->is_quoted(unit.to_base(number->value)))
        reading.meanings = {{previous->limit->id, unit.id, Trust::implied}};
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
    } else {
        relate_forms(first, second, first_numeral, second_numeral, reader);
    }
}

void reconcile(Record& record, const Reader& reader) {
    const Quantity* previous = nullptr;
    std::string previous_unit;
    for (Reading& reading : record.readings) {
        take_for_limit(reading, previous, reader);
        std::map<std::string, int> scores;
        for (const Meaning& meaning : reading.meanings) {
            if (meaning.trust != Trust::guessed) scores.emplace(meaning.quantity, 0);
        }
        const auto is_open = [&](const auto& entry) {
            return reader.rules.quantity(entry.first)->assumed_only || reader.rules.quantity(entry.first)->distinct;
        };
        if (scores.size() > 1 && std::ranges::none_of(scores, is_open)) {
            for (auto& [id, score] : scores)
                score = suitability(*reader.rules.quantity(id), reading, previous, record, reader);
            std::string best = reading.meanings.front().quantity;
            for (const Meaning& meaning : reading.meanings) {
                if (meaning.trust != Trust::guessed && scores[meaning.quantity] > scores[best]) best = meaning.quantity;
            }
            for (Meaning& meaning : reading.meanings)
                meaning.trust = meaning.quantity == best && scores[best] > 0 ? meaning.trust : Trust::guessed;
            // The limit that follows a result is that result's, and no other.
            if (previous != nullptr && previous->limit != nullptr && previous->limit->id == best) {
                std::erase_if(reading.meanings, [&](const Meaning& meaning) {
                    return meaning.quantity != best && reader.rules.quantity(meaning.quantity)->exact == Exact::always;
                });
            }
            std::ranges::stable_sort(reading.meanings, {}, &Meaning::trust);
        }
        const Quantity* quantity = reader.quantity_of(reading);
        if (previous != nullptr && quantity != nullptr && previous->limit == quantity)
            take_unit(reading, previous_unit);
        if (quantity != nullptr) previous_unit = reading.meanings.front().unit;
        // A bare "Value" is no exclusion value in a report that has nothing to do with the exclusion.
        if (quantity != nullptr && quantity->essential && quantity->dimension.empty() && !quantity->cues.empty() &&
            suitability(*quantity, reading, nullptr, record, reader) == 0) {
            reading.meanings.front().trust = Trust::guessed;
        }
        if (quantity != nullptr) previous = quantity;
    }
}

}  // namespace rfaudit
