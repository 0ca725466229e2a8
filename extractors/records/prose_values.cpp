#include "extractors/records/prose_values.hpp"

#include <re2/re2.h>

namespace rfaudit {
namespace {

constexpr std::size_t npos = std::string_view::npos;

}  // namespace

Reading ProseValues::operand(std::size_t index, bool is_needed) const {
    const Numeral& numeral = numerals_[index];
    Reading reading{.text = numeral.text, .operand = true};
    if (is_pi(numeral) || converts_unit(index)) return {.text = numeral.text, .operand = true, .count = true};
    if (carries_products_unit(index))
        return {.text = numeral.text, .meanings = reader_.guesses(numeral.number.value), .operand = true};
    const bool is_constant = numeral.raised || reader_.vocabulary.matches("constant", numeral.text);
    if (numeral.unit != nullptr) reading.meanings = reader_.meanings({}, numeral.unit, numeral.number.value, false);
    reading.count = is_constant && numeral.unit == nullptr;
    if (numeral.unit == nullptr && !numeral.raised && is_needed)
        reading.meanings = reader_.guesses(numeral.number.value);
    if (numeral.unit == nullptr) return reading;
    for (const Quantity& quantity : reader_.rules.quantities) {
        if (reading.meanings.empty() && quantity.has_unit(*numeral.unit) && !numeral.unit->dimension.empty())
            reading.meanings = {{quantity.id, numeral.unit->id, Trust::guessed}};
    }
    return reading;
}

bool ProseValues::is_pi(const Numeral& numeral) const {
    constexpr std::size_t reach = 8;
    return numeral.number.value > 3 && numeral.number.value < 4 &&
           reader_.vocabulary.matches("written_pi", std::string(text_before(numeral, reach)) + "#" + numeral.text);
}

// In "1.26 * 0.053 mW = 0.067 mW" the unit is the product's.
bool ProseValues::carries_products_unit(std::size_t index) const {
    const Numeral& factor = numerals_[index];
    if (index == 0 || index + 1 == numerals_.size() || factor.unit == nullptr || numerals_[index - 1].unit != nullptr)
        return false;
    const Numeral& result = numerals_[index + 1];
    return result.unit == factor.unit && stripped(plain_[{numerals_[index - 1].end, factor.range.begin}]) == "*" &&
           stripped(plain_[{factor.end, result.range.begin}]) == "=";
}

// The 1000 of "(...) * 1000 mW = 0.145 mW" turns watts into the unit of the result.
bool ProseValues::converts_unit(std::size_t index) const {
    const Numeral& factor = numerals_[index];
    if (factor.text != "1000" || factor.unit == nullptr || index + 1 == numerals_.size()) return false;
    const Numeral& result = numerals_[index + 1];
    const bool ends_product =
        stripped(text_before(factor, 4)).ends_with('*') && stripped(plain_[{factor.end, result.range.begin}]) == "=";
    return ends_product && result.unit == factor.unit && result.number.value < factor.number.value;
}

Reading ProseValues::value(std::size_t index, bool is_result) const {
    const Numeral& numeral = numerals_[index];
    Reading reading{.text = numeral.text};
    if (numeral.raised || is_stray_exponent(numeral)) return reading;
    if (is_no_value(numeral) || is_pi(numeral)) return reading;
    const bool ends_range = index + 1 < numerals_.size() && numerals_[index + 1].range.begin - numeral.end <= 4;
    if (numeral.unit == nullptr && !is_result && !may_be_labelled(numeral)) return reading;
    if (auto limit = is_result ? std::nullopt : quoted_limit(numeral)) return std::move(*limit);
    if (numeral.unit == nullptr && reader_.vocabulary.matches("before_no_value", text_before(numeral, 30)))
        return reading;
    Lead lead = lead_of(text_, numerals_, index, reader_.vocabulary);
    lead.keyed |= heads_list(lead);
    reading.keyed = lead.keyed || is_result;
    reading.announced = !is_result && is_announced(index);
    if (numeral.unit == nullptr && !reading.keyed && (!(lead.copula || follows_its_word(lead, numeral)) || ends_range))
        return reading;
    for (const std::string& text : lead.labels) {
        // A key may be the formula of its value.
        const bool is_formula =
            lead.keyed && numeral.unit == nullptr && !is_result &&
            (reader_.vocabulary.matches("formula", text) || reader_.vocabulary.matches("over_limit", text));
        if (name(reading, numeral, is_formula ? reader_.header(text) : reader_.label(text),
                 lead.keyed && &text == &lead.labels.front()))
            break;
    }
    // "Limits at 929 MHz: occupational 3.10" names the case apart from the quantity.
    if (!reading.label.empty() && reading.label != lead.labels.front() && lead.labels.front().size() < 30)
        add_new(reading.tags, reader_.tags_in(lead.labels.front()));
    if (numeral.unit != nullptr && reading.label.empty() && numeral.unit->dimension.empty())
        name_as_share(reading, numeral);
    // Extraction can scatter units: one on the next line that its key does not allow is another value's.
    const bool is_unit_apart =
        plain_[{numeral.range.end, numeral.end}].find('\n') != npos && text_[numeral.end - 1] == ')';
    if (reading.meanings.empty() && is_unit_apart && lead.keyed && !lead.labels.empty()) {
        Numeral bare = numeral;
        bare.unit = nullptr;
        name(reading, bare, reader_.label(lead.labels.front()), true);
    }
    if (reading.meanings.empty() && numeral.unit != nullptr && reading.label.empty())
        reading.meanings = reader_.meanings({}, numeral.unit, numeral.number.value, false);
    // A bare percentage or level may be a tolerance, a loss or a duty cycle.
    const bool may_adjust = numeral.unit != nullptr && numeral.unit->dimension.empty() && !reading.foreign;
    const bool is_given = is_result ? numeral.unit != nullptr : reading.keyed || lead.copula || may_adjust;
    if (reading.meanings.empty() && is_given) guess(reading, numeral, lead);
    // "45 %" is a result only as a share of something.
    const auto is_result_only = [&](const Meaning& each) { return reader_.rules.quantity(each.quantity)->is_result(); };
    const bool is_share = may_adjust && reader_.vocabulary.matches("share_of", text_.substr(numeral.end, 8));
    if (may_adjust && !reading.keyed && !lead.copula && reading.label.empty() && !is_share)
        std::erase_if(reading.meanings, is_result_only);
    if (is_result) add_new(reading.meanings, results_for(numeral));
    add_quoted_limit(reading, numeral);
    return reading;
}

// "Sum of ratios: FCC 0.03, ISED 0.05": a regulator's name stands between a key and its value.
bool ProseValues::heads_list(Lead& lead) const {
    const auto key = std::find_if(lead.labels.rbegin(), lead.labels.rend(), [&](const std::string& each) {
        return reader_.vocabulary.matches("heads_list", each);
    });
    if (lead.keyed || key == lead.labels.rend() || reader_.tags_in(key->substr(key->rfind(':'))).empty()) return false;
    lead.labels = {std::string(*key)};
    return true;
}

// "23.3 % of the limit", "80 % of the time"
void ProseValues::name_as_share(Reading& reading, const Numeral& numeral) const {
    constexpr std::size_t reach = 60;
    const auto after = text_.substr(numeral.end, reach);
    for (const Shape& trailer :
         after.find("of") != npos ? std::span(reader_.vocabulary.trailers) : std::span<const Shape>()) {
        const Quantity& quantity = *reader_.rules.quantity(trailer.quantity);
        // Half of a limit is a criterion.
        if (quantity.is_result() && !numeral.number.has_decimals()) continue;
        std::string words;
        if (!RE2::PartialMatch(after, *trailer.pattern, &words)) continue;
        Label label = reader_.label(words);
        label.mentions = {{&quantity, false, {}}};
        if (name(reading, numeral, std::move(label), false) && quantity.is_result())
            reading.meanings.front().trust = Trust::implied;
    }
}

// "<= 3.0 for 1-g SAR"
std::optional<Reading> ProseValues::quoted_limit(const Numeral& numeral) const {
    constexpr std::size_t reach = 28;
    if (numeral.unit != nullptr || !numeral.number.has_decimals()) return std::nullopt;
    const auto words = reader_.vocabulary.search("limit_for", text_.substr(numeral.end, reach));
    if (words.empty()) return std::nullopt;
    const Label label = reader_.label(words);
    for (const Label::Mention& mention : label.mentions) {
        const Quantity& limit = *mention.quantity;
        // A right quotation is no claim.
        if (!limit.is_limit || !limit.dimension.empty() || limit.is_quoted(numeral.number.value)) continue;
        if (!stripped(text_before(numeral, 4)).ends_with("<=")) continue;
        return Reading{
            .text = numeral.text, .meanings = {{limit.id, ""}}, .label = label.text, .tags = label.tags, .keyed = true};
    }
    return std::nullopt;
}

// The number of an item, a section or a page, or a constant in a formula of symbols.
bool ProseValues::is_no_value(const Numeral& numeral) const {
    std::string around(numeral.range.begin == 0 ? "\n" : text_before(numeral, 6));
    around.append(numeral.text.size() > 3 || numeral.unit != nullptr ? "##" : "#")
        .append(text_.substr(numeral.range.end, 6));
    return reader_.vocabulary.matches("no_value", around) ||
           (numeral.unit == nullptr && numeral.text.size() == 6 && reader_.vocabulary.matches("clause", numeral.text) &&
            !text_before(numeral, 2).ends_with("  "));
}

bool ProseValues::is_announced(std::size_t index) const {
    constexpr std::size_t reach = 70;
    if (index == 0) return false;
    const Numeral& numeral = numerals_[index];
    if (reader_.vocabulary.matches("closes_formula", std::string(text_before(numeral, reach)) + "#")) return true;
    return reader_.vocabulary.matches(
        "consequence", text_before(numeral, std::min(reach, numeral.range.begin - numerals_[index - 1].end)));
}

std::string_view ProseValues::text_before(const Numeral& numeral, std::size_t reach) const {
    return plain_[{numeral.range.begin - std::min(reach, numeral.range.begin), numeral.range.begin}];
}

// A value that is given for something, in words that name no quantity.
void ProseValues::guess(Reading& reading, const Numeral& numeral, const Lead& lead) const {
    if (numeral.unit != nullptr) {
        reading.meanings = reader_.guesses(numeral.number.value, {numeral.unit});
        return;
    }
    if (lead.labels.empty() || !numeral.number.has_decimals()) return;
    const Label label = reader_.label(lead.labels.front());
    if (label.ignored) return;
    reading.meanings = reader_.guesses(numeral.number.value);
    // Only a quantity that has no unit is printed without one.
    std::erase_if(reading.meanings, [](const Meaning& each) { return !each.unit.empty(); });
    describe_by(label, reading);
}

// "result 0.31"
bool ProseValues::follows_its_word(const Lead& lead, const Numeral& numeral) const {
    if (lead.labels.empty() || !numeral.number.has_decimals()) return false;
    const auto words = reader_.vocabulary.quantity_words.find(lead.labels.front());
    return !words.empty() && words.back().end == lead.labels.front().size() && numeral.number.last_place < 0.05;
}

// The raised 2 of a square, on a line or in a column of its own.
bool ProseValues::is_stray_exponent(const Numeral& numeral) const {
    const auto before = text_.substr(0, numeral.range.begin);
    return numeral.text == "2" && numeral.unit == nullptr && (before.ends_with('\n') || before.ends_with("  ")) &&
           !stripped(before).ends_with(':');
}

// Spares the search for a label over the many numbers in addresses, dates and clauses.
bool ProseValues::may_be_labelled(const Numeral& numeral) const {
    const auto after = text_.substr(numeral.end, 2);
    const bool has_point = numeral.text.find('.') != npos;  // "3.89e+04" has one, and no decimals
    if (numeral.number.has_decimals() || has_point)
        return !after.starts_with('(') || after.size() < 2 || is_digit(after[1]);
    return numeral.text.size() < 7 && (numeral.text.size() == 1 || numeral.text.front() != '0') &&
           (after.size() < 2 || after[0] == '\n' || !is_letter(after[1]));
}

bool ProseValues::name(Reading& reading, const Numeral& numeral, Label label, bool is_key) const {
    // In a sentence, a unit mentioned earlier is not this number's.
    const auto units = reader_.numerals.units_in(label.text);
    const bool ends_in_unit =
        !units.empty() && (units.back().first.end + 2 >= label.text.size() || (is_key && label.text.size() < 60));
    const auto is_word = [](const Unit* unit) {
        return unit->dimension.empty() && unit->size == 1 && !unit->is_logarithmic();
    };
    if (!label.units.empty())
        label.units = (reading.keyed && ends_in_unit) || is_word(label.units.back()) ? std::vector{label.units.back()}
                                                                                     : std::vector<const Unit*>();
    reading.foreign |= label.foreign && reading.label.empty();
    if (label.ignored && is_key && numeral.unit == nullptr) return true;
    if (label.mentions.empty() && (label.units.empty() || numeral.unit != nullptr)) return false;
    auto meanings = reader_.meanings(label, numeral.unit, numeral.number.value, is_key && label.text.size() < 30);
    const auto is_mentioned = [&](const Label::Mention& mention) {
        return reader_.rules.quantity(meanings.front().quantity)->is_a(*mention.quantity);
    };
    if (meanings.empty() || (numeral.unit != nullptr && std::ranges::none_of(label.mentions, is_mentioned)))
        return false;
    reading.meanings = std::move(meanings);
    label.foreign |= reading.foreign;
    describe_by(label, reading);
    if (is_key || label.text.size() < 60) reading.tags = label.tags;
    return true;
}

// A density of just 1 mW/cm², in running text, may be the limit whatever words stand before it.
void ProseValues::add_quoted_limit(Reading& reading, const Numeral& numeral) const {
    const Quantity* quantity = reader_.quantity_of(reading);
    if (quantity == nullptr || quantity->limit == nullptr || quantity->is_solved_for()) return;
    const Meaning first = reading.meanings.front();
    if (!quantity->limit->is_quoted(reader_.rules.unit(first.unit)->to_base(numeral.number.value))) return;
    std::erase_if(reading.meanings,
                  [&](const Meaning& each) { return each.quantity == quantity->limit->id && each.unit == first.unit; });
    reading.meanings.push_back({quantity->limit->id, first.unit, Trust::implied, false, first.bare});
}

// The transmitter that its own line names: before it, or else after it.
void ProseValues::find_subject(Reading& reading, const Numeral& numeral) const {
    constexpr std::size_t reach = 70;
    const auto before = text_before(numeral, reach);
    const auto after = text_.substr(numeral.end, reach / 2);
    const auto line = before.substr(before.find_last_of("\n;") + 1);
    const auto sentence = reader_.vocabulary.search("last_sentence", line);
    const auto clause = sentence.empty() ? line : sentence;
    const auto matches = reader_.vocabulary.band_words.find(clause);
    const auto last_clause = matches.empty() ? clause : clause.substr(clause.rfind(", ", matches.back().begin) + 1);
    reading.bands = reader_.bands_in(last_clause);
    const auto trailing = reader_.bands_in(after.substr(0, after.find_first_of("\n;,")));
    const bool is_for_them = !trailing.empty() && reader_.vocabulary.matches("for_subject", after);
    if (is_for_them || (reading.bands.empty() && !reader_.vocabulary.matches("next_subject", after)))
        reading.bands = trailing;
    const std::string around = std::string(clause) + "#" + std::string(text_.substr(numeral.range.end, 8));
    reading.foreign |= reader_.vocabulary.matches(numeral.unit == nullptr ? "citation" : "size", around);
    reading.disowned = numeral.unit != nullptr && reader_.vocabulary.matches("disowned", sentence_round(numeral));
    const auto sign = stripped(before).substr(stripped(before).find_last_not_of("=<>") + 1);
    reading.bound = sign.starts_with('<') || sign.starts_with('>') ||
                    (reader_.vocabulary.matches("bound", text_before(numeral, 24)) && !is_top_power(reading, numeral));
}

// "Delivers up to 35 dBm" declares a power; the regulations' bounds are in watts.
bool ProseValues::is_top_power(const Reading& reading, const Numeral& numeral) const {
    const Quantity* quantity = reader_.quantity_of(reading);
    if (quantity == nullptr || !quantity->is_tuned() || numeral.unit == nullptr) return false;
    return numeral.unit->is_logarithmic() && reader_.vocabulary.matches("at_most", text_before(numeral, 12));
}

// As far as its line goes, with "#" in its place.
std::string ProseValues::sentence_round(const Numeral& numeral) const {
    constexpr std::size_t reach = 100;
    auto before = text_before(numeral, reach);
    before.remove_prefix(before.find_last_of("\n;") + 1);
    if (const auto stop = before.rfind(". "); stop != npos) before.remove_prefix(stop);
    const auto after = text_.substr(numeral.end, reach);
    return std::string(before) + "#" +
           std::string(after.substr(0, std::min(after.find_first_of("\n;"), after.find(". "))));
}

// An equation is about the transmitter that its line names, or a short line above it: "For Bluetooth:".
void ProseValues::find_heading(Reading& reading, const Numeral& numeral) const {
    const auto before = text_before(numeral, 120);
    const auto line = before.rfind('\n');
    const auto above = line == npos || line == 0 ? std::string_view()
                                                 : before.substr(0, line).substr(before.rfind('\n', line - 1) + 1);
    constexpr std::size_t longest_name = 16;
    const bool is_name = above.size() <= longest_name && above.find('=') == npos;
    if (above.ends_with(':') || is_name) reading.bands = reader_.bands_in(above);
}

// What the result of an equation could be, where only its arithmetic can tell. The last is the catch-all.
std::vector<Meaning> ProseValues::results_for(const Numeral& numeral) const {
    std::vector<Meaning> meanings;
    const std::string unit = numeral.unit != nullptr ? numeral.unit->id : "";
    for (const Quantity& quantity : reader_.rules.quantities) {
        const auto is_shaped = [&](const Shape& shape) { return shape.quantity == quantity.id; };
        const bool is_catch_all = quantity.words.empty() && quantity.implied_by.empty() && !quantity.is_limit &&
                                  reader_.is_in_place(quantity);
        const bool is_candidate =
            quantity.guessable || is_catch_all || std::ranges::any_of(reader_.vocabulary.shapes, is_shaped);
        if (is_candidate && quantity.essential && quantity.dimension.empty() && numeral.unit != nullptr)
            meanings.push_back({quantity.id, "", Trust::guessed});
        if (!is_candidate || (numeral.unit != nullptr && !quantity.has_unit(*numeral.unit)) ||
            quantity.exact == Exact::always)
            continue;
        meanings.push_back(
            {quantity.id, numeral.unit != nullptr ? unit : quantity.bare_units.front()->id, Trust::guessed});
    }
    return meanings;
}

}  // namespace rfaudit
