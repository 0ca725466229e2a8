#include "extractors/records/numerals.hpp"

#include <numeric>
#include <utility>

namespace rfaudit {
namespace {

using Floor = NumeralReader::Floor;

constexpr std::size_t npos = std::string_view::npos;

char at_or_end(std::string_view text, std::size_t at) {
    return at < text.size() ? text[at] : '\0';
}

std::size_t digits_end(std::string_view text, std::size_t at) {
    while (is_digit(at_or_end(text, at))) ++at;
    return at;
}

std::size_t skip_spaces(std::string_view text, std::size_t at, std::size_t most) {
    for (; most > 0 && is_space(at_or_end(text, at)); --most) ++at;
    return at;
}

// Where a spelling ends. A compound unit survives "^", and the spaces and line breaks that extraction puts in it.
std::size_t match(std::string_view text, std::size_t at, std::string_view spelling, bool loose) {
    bool bracket = false;
    for (const char wanted : spelling) {
        for (int skipped = 0; skipped < 5 && at_or_end(text, at) != wanted; ++skipped, ++at) {
            const char c = at_or_end(text, at);
            const bool opens = c == '(' && at > 0 && text[at - 1] == '^';
            if (c != '^' && !opens && !(loose && is_space(c))) return npos;
            bracket = bracket || opens;
        }
        if (at_or_end(text, at++) != wanted) return npos;
    }
    return bracket && at_or_end(text, at) == ')' ? at + 1 : at;
}

// A unit that is a word survives one wrong letter or two swapped ones: "(Nemeric)", "(Linera)".
std::size_t match_misspelt(std::string_view text, std::size_t at, std::string_view spelling) {
    const auto word = text.substr(at, spelling.size());
    if (spelling.size() < 6 || word.size() < spelling.size() || !std::ranges::all_of(spelling, is_letter)) return npos;
    const auto differing =
        std::transform_reduce(word.begin(), word.end(), spelling.begin(), 0, std::plus<>(), std::not_equal_to<>());
    return differing == 1 || (differing == 2 && std::ranges::is_permutation(word, spelling)) ? at + word.size() : npos;
}

bool ends_unit(std::string_view text, std::size_t end, std::string_view spelling) {
    const char next = at_or_end(text, end);
    const char after = at_or_end(text, end + 1);
    if (next == 'x' && (is_digit(after) || after == ' ')) return true;
    if (is_letter(next) && spelling != "%") return false;
    if (is_digit(spelling.back())) return !is_digit(next) && !((next == '.' || next == ',') && is_digit(after));
    return spelling.size() > 1 ||
           !(is_digit(next) || ((next == '/' || next == '.' || next == '-') && is_letter(after)));
}

// "e-3", " * 10^-3", and the same with its exponent flattened.
std::size_t read_exponent(std::string_view text, std::size_t at, std::string& digits) {
    std::size_t next = at;
    bool bracket = false;
    if (at_or_end(text, at) == 'e' || at_or_end(text, at) == 'E') {
        next = at + 1;
        if (at_or_end(text, next) != '-' && at_or_end(text, next) != '+' && digits.find('.') == npos) return at;
    } else {
        next = skip_spaces(text, at, 1);
        if (at_or_end(text, next) != '*' && at_or_end(text, next) != 'x' && at_or_end(text, next) != 'X') return at;
        next = skip_spaces(text, next + 1, 1);
        const auto rest = text.substr(std::min(next, text.size()));
        if (!rest.starts_with("10^") && !rest.starts_with("10-")) return at;
        bracket = rest.starts_with("10^(");
        next += rest[2] == '-' ? 2U : bracket ? 4U : 3U;
    }
    const std::size_t first = at_or_end(text, next) == '-' || at_or_end(text, next) == '+' ? next + 1 : next;
    const std::size_t end = digits_end(text, first);
    const bool goes_on = at_or_end(text, end) == '.' && is_digit(at_or_end(text, end + 1));
    if (end == first || end - first > 3 || goes_on || (bracket && at_or_end(text, end) != ')')) return at;
    digits.append("e").append(text.substr(next, end - next));
    return bracket ? end + 1 : end;
}

// What follows the "2 402" of "2 402 ~ 2 480".
bool starts_grouped_range(std::string_view rest) {
    const std::size_t mark = skip_spaces(rest, 0, 1);
    const std::size_t next = skip_spaces(rest, mark + 1, 1);
    return (at_or_end(rest, mark) == '~' || at_or_end(rest, mark) == '-') && digits_end(rest, next) == next + 1 &&
           at_or_end(rest, next + 1) == ' ' && digits_end(rest, next + 2) == next + 5;
}

std::string_view word_before(std::string_view text, std::size_t floor, std::size_t at) {
    std::size_t begin = at;
    while (begin > floor && is_letter(text[begin - 1])) --begin;
    return text.substr(begin, at - begin);
}

std::string_view word_at(std::string_view text, std::size_t at) {
    std::size_t end = at;
    while (is_letter(at_or_end(text, end))) ++end;
    return text.substr(at, end - at);
}

// The "GHz" of "sub-GHz" is no unit.
bool is_inside_word(std::string_view text, std::size_t at, const Vocabulary& vocabulary) {
    const auto before = text.substr(0, at);
    if (before.ends_with('-') && vocabulary.matches("prefix", before)) return true;
    return at > 0 && (is_letter(before.back()) || before.back() == '.');
}

// Where the sign of the number at `at` stands, or `at`. A dash that follows an operand is a range or a subtraction.
std::size_t sign_of(std::string_view text, Floor floor, std::size_t at) {
    const bool spaced = at > floor.at + 1 && text[at - 1] == ' ';
    const std::size_t sign = at - (spaced ? 2 : 1);
    if (at == floor.at || (text[sign] != '-' && text[sign] != '+')) return at;
    if (sign == floor.at) return floor.after_numeral ? at : sign;
    if (text[sign - 1] == '+' || text[sign - 1] == '-') return at;
    if (!spaced) return is_digit(text[sign - 1]) || text[sign - 1] == ')' || text[sign - 1] == ']' ? at : sign;
    const auto before = text.find_last_not_of(' ', sign - 1);
    return before != npos && std::string_view("=(:").find(text[before]) != npos ? sign : at;
}

}  // namespace

NumeralReader::NumeralReader(const Rulebook& rules, bool decimal_commas)
    : vocabulary_(&rules.vocabulary), decimal_commas_(decimal_commas) {
    const auto add = [&](std::string_view spelling, const Unit& unit) {
        const auto first = static_cast<unsigned char>(at_or_end(spelling, 0));
        if (first > 0 && first < spellings_.size()) spellings_.at(first).emplace_back(spelling, &unit);
    };
    for (const Unit& unit : rules.units) {
        add(unit.id, unit);
        for (const std::string& spelling : unit.spellings) add(spelling, unit);
    }
}

NumeralReader::UnitMatch NumeralReader::unit_at(std::string_view text, std::size_t at, bool in_brackets) const {
    UnitMatch best;
    const auto first = static_cast<unsigned char>(at_or_end(text, at));
    if (first >= spellings_.size()) return best;
    for (const auto& [spelling, unit] : spellings_.at(first)) {
        std::size_t end = match(text, at, spelling, in_brackets || spelling.find_first_of("/-") != npos);
        if (end == npos && in_brackets) end = match_misspelt(text, at, spelling);
        if (end != npos && end > best.end && ends_unit(text, end, spelling)) best = {unit, end};
    }
    if (best.end == at + 2 && best.unit->dimension == "length" &&
        vocabulary_->matches("not_a_unit", text.substr(at, 6)))
        return {};
    return best;
}

NumeralReader::UnitMatch NumeralReader::unit_after(std::string_view text, std::size_t at) const {
    const std::size_t end = std::exchange(at, skip_spaces(text, at, 3));
    const char opening = at_or_end(text, at);
    if (opening != '(' && opening != '[') {
        // The "Linear" that opens the next line is its key's.
        const UnitMatch unit = unit_at(text, at, false);
        const bool is_word = unit.unit != nullptr && unit.unit->dimension.empty() && unit.unit->size == 1 &&
                             !unit.unit->is_logarithmic();
        return is_word && text.substr(end, at - end).find('\n') != npos ? UnitMatch{} : unit;
    }
    // Under a unit of its own, the one on the next line is the next value's.
    const auto start = text.find_last_of('\n', end - 1);
    const bool is_alone = start != npos && text.find_first_not_of("0123456789.-\n", start) >= end;
    if (is_alone && text.substr(end, at - end).find('\n') != npos && stripped(text.substr(0, start)).ends_with(')'))
        return {};
    const UnitMatch inner = unit_at(text, skip_spaces(text, at + 1, 1), true);
    const std::size_t close = skip_spaces(text, inner.end, 2);
    const bool is_closed = at_or_end(text, close) == ')' || at_or_end(text, close) == ']';
    const bool is_next_key = at_or_end(text, close + 1) == ':' && text.substr(end, at - end).find('\n') != npos;
    return inner.unit != nullptr && is_closed && !is_next_key ? UnitMatch{inner.unit, close + 1} : UnitMatch{};
}

std::size_t NumeralReader::read_digits(std::string_view text, std::size_t at, bool in_cell, std::string& digits) const {
    std::size_t end = digits_end(text, at);
    digits = text.substr(at, end - at);
    const auto group_follows = [&](char separator) {
        return at_or_end(text, end) == separator && digits_end(text, end + 1) == end + 4;
    };
    const bool may_group = !digits.empty() && digits.size() <= 3 && digits.front() != '0';
    if (may_group && digits.size() <= 2 && group_follows(' ')) {
        const std::size_t rest =
            at_or_end(text, end + 4) == '.' || at_or_end(text, end + 4) == ',' ? digits_end(text, end + 5) : end + 4;
        const Unit* unit = unit_after(text, rest).unit;
        const bool is_frequency = unit != nullptr && unit->dimension == "frequency";
        if (is_frequency || starts_grouped_range(text.substr(rest)) || (in_cell && !is_letter(at_or_end(text, rest)))) {
            digits += text.substr(end + 1, 3);
            end += 4;
        }
    }
    while (may_group && !decimal_commas_ && group_follows(',')) {
        digits += text.substr(end + 1, 3);
        end += 4;
    }
    const std::size_t fraction_end = digits_end(text, end + 1);
    if (fraction_end == end + 1) return end;
    const bool is_list = at_or_end(text, fraction_end) == ',' && is_digit(at_or_end(text, fraction_end + 1));
    const bool is_channel_list = digits.size() >= 3 && fraction_end - end - 1 == digits.size() && !decimal_commas_;
    const bool comma_is_point =
        !is_list && !is_channel_list &&
        (decimal_commas_ || in_cell || digits == "0" || unit_after(text, fraction_end).unit != nullptr);
    if (at_or_end(text, end) != '.' && (at_or_end(text, end) != ',' || !comma_is_point)) return end;
    digits.append(digits.empty() ? "0." : ".").append(text.substr(end + 1, fraction_end - end - 1));
    return fraction_end;
}

std::optional<Numeral> NumeralReader::read(std::string_view text, Floor floor, std::size_t at, bool in_cell) const {
    Numeral numeral;
    std::size_t end = read_digits(text, at, in_cell, numeral.text);
    end = read_exponent(text, end, numeral.text);
    if (at_or_end(text, end) == '.' && is_digit(at_or_end(text, end + 1))) return std::nullopt;
    const UnitMatch unit = unit_after(text, end);
    if (unit.unit == nullptr && is_letter(at_or_end(text, end)) && !vocabulary_->glyphs.contains(word_at(text, end)))
        return std::nullopt;

    std::size_t begin = sign_of(text, floor, at);
    const std::size_t joint = at > floor.at && text[at - 1] == '-' ? at - 1 : at;
    if (const auto word = word_before(text, floor.at, joint); !word.empty() && !vocabulary_->glyphs.contains(word)) {
        // "AT-7W" is a model, and no rating.
        const bool is_model = joint < at && unit.end == end + 1;
        if (unit.unit == nullptr || word.size() == 1 || is_model) return std::nullopt;
        if (!unit.unit->is_logarithmic()) begin = at;
    }
    if (text[begin] == '-') numeral.text.insert(0, "-");
    const auto number = parse_number(numeral.text);
    if (!number) return std::nullopt;
    const auto before = stripped(text.substr(floor.at, begin - floor.at));
    return Numeral{{begin, end},
                   unit.unit != nullptr ? unit.end : end,
                   numeral.text,
                   *number,
                   unit.unit,
                   before.ends_with('^'),
                   before.ends_with("+-")};
}

std::vector<Numeral> NumeralReader::numerals(std::string_view text, Range range, bool in_cell) const {
    text = text.substr(0, range.end);
    std::vector<Numeral> found;
    Floor floor{range.begin};
    for (std::size_t at = range.begin; at < text.size(); ++at) {
        const bool after_word =
            at > range.begin && (is_letter(text[at - 1]) || text[at - 1] == '.' || text[at - 1] == ')');
        if (!is_digit(text[at]) && (text[at] != '.' || after_word || !is_digit(at_or_end(text, at + 1)))) continue;
        if (auto numeral = read(text, floor, at, in_cell)) {
            floor = {numeral->end, true};
            at = numeral->end - 1;
            found.push_back(std::move(*numeral));
            continue;
        }
        // The rest of a name.
        const auto goes_on = [&](char c) { return is_digit(c) || is_letter(c) || c == '.' || c == '-' || c == '_'; };
        while (goes_on(at_or_end(text, at + 1))) ++at;
    }
    return found;
}

std::vector<std::pair<Range, const Unit*>> NumeralReader::units_in(std::string_view label) const {
    std::vector<std::pair<Range, const Unit*>> units;
    const auto numbers = numerals(label, {0, label.size()});
    auto number = numbers.begin();
    for (std::size_t at = 0; at < label.size(); ++at) {
        if (number != numbers.end() && at >= number->range.begin) {
            const bool is_counted =
                is_index(label, *number) && !vocabulary_->matches("before_value", label.substr(0, number->range.begin));
            at = std::max(at, (is_counted ? number->range.end : number->end) - 1);
            ++number;
            continue;
        }
        if (is_inside_word(label, at, *vocabulary_)) continue;
        const auto opening = at == 0 ? npos : label.find_last_not_of(" \n", at - 1);
        const bool in_brackets = opening != npos && (label[opening] == '(' || label[opening] == '[');
        const UnitMatch unit = unit_at(label, at, in_brackets);
        const bool is_stray_letter = unit.end == at + 1 && is_letter(label[at]) && !in_brackets &&
                                     unit.end < stripped(label).size() && label[at] != 'W';
        if (unit.unit == nullptr || is_stray_letter) continue;
        units.push_back({{at, unit.end}, unit.unit});
        at = unit.end - 1;
    }
    // Before a unit in brackets, a lone W is an abbreviation.
    const auto is_bracketed = [&](Range range) {
        return range.begin > 0 && (label[range.begin - 1] == '(' || label[range.begin - 1] == '[');
    };
    if (units.size() == 2 && units[0].first.size() == 1 && !is_bracketed(units[0].first) &&
        is_bracketed(units[1].first) && units[0].first.end + 2 == units[1].first.begin)
        units.erase(units.begin());
    return units;
}

bool is_index(std::string_view text, const Numeral& numeral) {
    if (numeral.unit == nullptr) return false;
    const bool is_bracketed = text[numeral.end - 1] == ')' || text[numeral.end - 1] == ']';
    const auto before = stripped(text.substr(0, numeral.range.begin));
    const bool follows_name =
        !before.empty() && (is_letter(before.back()) || before.back() == '.' || before.back() == '+');
    if (!is_bracketed && !follows_name) return false;
    const bool is_apart = text.substr(numeral.range.end, numeral.end - numeral.range.end).starts_with('\n') ||
                          numeral.unit->dimension == "power" || before.ends_with('.');
    return is_bracketed ? !numeral.number.has_decimals() : numeral.text.size() == 1 && is_apart;
}

bool uses_decimal_commas(const std::vector<std::string_view>& texts) {
    int votes = 0;
    for (const std::string_view text : texts) {
        for (auto at = text.find_first_of(".,", 1); at != npos; at = text.find_first_of(".,", at + 1)) {
            const std::size_t end = digits_end(text, at + 1);
            const auto first = text.find_last_not_of("0123456789", at - 1) + 1;
            const bool is_part =
                (first > 0 && (text[first - 1] == '.' || text[first - 1] == ',' || is_letter(text[first - 1]))) ||
                at_or_end(text, end) == text[at] || is_letter(at_or_end(text, end));
            if (first == at || end == at + 1 || is_part) continue;
            if (text[at] == '.') --votes;
            if (text[at] == ',' && (end - at != 4 || text[first] == '0')) votes += 2;
        }
    }
    return votes > 0;
}

}  // namespace rfaudit
