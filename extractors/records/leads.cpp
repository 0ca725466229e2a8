// Finds the words that belong to a number in running text.
#include "extractors/records/prose.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr std::size_t reach = 160;
constexpr std::size_t chain_reach = 500;
constexpr std::size_t longest_symbol = 2;
constexpr std::size_t longest_link = 4;  // "and", "with"

bool has_words(std::string_view text) {
    return std::ranges::any_of(text, is_letter);
}

std::string_view after_last(std::string_view text, std::string_view marks) {
    const auto mark = text.find_last_of(marks);
    return mark == npos ? text : text.substr(mark + 1);
}

// A full stop ends a sentence unless it ends an abbreviation: "Max. Power".
std::string_view last_sentence(std::string_view text) {
    for (auto stop = text.rfind('.'); stop != npos && stop > 0; stop = text.rfind('.', stop - 1)) {
        const auto word = after_last(text.substr(0, stop), " \n(.");
        if (stop + 1 < text.size() && is_space(text[stop + 1]) &&
            (word.size() > 4 || !has_words(word) || word.ends_with(')')))
            return text.substr(stop + 1);
    }
    return text;
}

// A unit in brackets, on a line of its own, goes with the words above it.
std::string_view last_line_of(std::string_view key) {
    constexpr std::size_t longest_unit = 14;
    const auto line = after_last(key, "\n");
    if (line.size() > longest_unit || !line.starts_with('(') || !line.ends_with(')')) return line;
    const auto above = after_last(stripped(key.substr(0, key.size() - line.size())), "\n");
    return has_words(above) && !above.ends_with(')') ? key.substr(static_cast<std::size_t>(above.data() - key.data()))
                                                     : line;
}

// "12.1   Ss (mW/cm2)": one key's value, and the next key.
bool is_value_and_key(std::string_view side) {
    const auto gap = side.find("  ");
    if (gap == npos || side.substr(0, gap).find_first_not_of("-.0123456789") != npos) return false;
    const auto key = stripped(side.substr(gap));
    return key.size() > 2 && is_letter(key[0]) && is_letter(key[1]) &&
           std::ranges::none_of(key.substr(0, key.find('(')), is_digit);
}

// "12.60 m. The far field begins at 0.6D^2/lambda"
bool opens_sentence(std::string_view side) {
    const auto stop = side.find(". ");
    return stop != npos && stop + 3 < side.size() && side[stop + 2] >= 'A' && side[stop + 2] <= 'Z' &&
           is_letter(side[stop + 3]);
}

// The key of "S = P * G / (4 pi R^2) = 1.2 / 5026 =" is "S".
std::string_view head_of_chain(std::string_view before) {
    before = before.substr(before.size() > chain_reach ? before.size() - chain_reach : 0);
    for (;;) {
        before = stripped(before.substr(0, before.size() - 1));
        const auto line = after_last(before, "\n");
        const auto equals = line.rfind('=');
        if (equals == npos) return has_words(line) ? line : std::string_view();
        const auto side = stripped(line.substr(equals + 1));
        const bool is_step = side.find_first_of("*/+^") != npos ||
                             (side.find(' ') == npos && side.find(", ") == npos) || !has_words(after_last(side, " "));
        if (opens_sentence(side)) return side.substr(side.find(". ") + 2);
        if (!is_step || is_value_and_key(side) || side.find(", ") < side.find('(')) return {};
        before = before.substr(0, before.size() - line.size() + equals + 1);
    }
}

// Less a clause before it that has stated its own value.
std::string_view own_clause(std::string_view words, const Vocabulary& vocabulary) {
    const auto rest = vocabulary.search("after_stated_value", words);
    return rest.empty() ? words : rest;
}

// In "Target 23 dBm: P =" the words before the colon have a value of their own.
std::string_view name_of_chain(std::string_view before, const Vocabulary& vocabulary) {
    const auto head = own_clause(after_last(last_sentence(head_of_chain(before)), ";"), vocabulary);
    const auto symbol = after_last(head, ":");
    const auto words = head.substr(0, head.size() - symbol.size());
    return has_words(symbol) && words.find(" dB") != npos ? symbol : head;
}

// "27 dBm EIRP", "0.63 (numeric gain)".
std::string_view trailer_of(std::string_view after) {
    after = after.substr(0, std::min(after.find('\n'), std::size_t{60}));
    if (after.starts_with("  ") && !stripped(after).starts_with('(')) return {};
    after = stripped(after);
    if (after.starts_with('(')) return after.substr(0, std::min(after.find_first_of(")0123456789"), after.size()));
    const auto words = after.substr(0, after.find_first_of(",.;:=(<>0123456789"));
    const bool is_next_key = words.size() < after.size() && std::string_view(":=(").find(after[words.size()]) != npos;
    const bool is_capitalised =
        words.size() > 1 && words[0] >= 'A' && words[0] <= 'Z' && words[1] >= 'a' && words[1] <= 'z';
    const bool leads_a_value = is_capitalised && words.size() < after.size() && is_digit(after[words.size()]);
    return is_next_key || leads_a_value ? std::string_view() : words.substr(0, words.find(' '));
}

// The first two.
std::string_view words_after(std::string_view after) {
    after = stripped(after.substr(0, after.find_first_of(",.;:=()<>0123456789")));
    return after.substr(0, after.find_first_of(" \n", std::min(after.find_first_of(" \n"), after.size()) + 1));
}

// A remark that ends a keyed value's line, or fills the next in brackets, says what the key means.
std::string_view remark_after(std::string_view after) {
    const auto line = after.substr(0, after.find('\n'));
    const auto gloss = line.substr(std::min(line.find("; "), line.size()));
    if (!gloss.empty() && gloss.find_first_of("0123456789=:") == npos && line.find_first_of("=:") > line.find(';'))
        return gloss.substr(1);
    const auto open = after.find_first_not_of(" \n");
    if (open == npos || after[open] != '(' || std::ranges::count(after.substr(0, open), '\n') > 1) return {};
    const auto remark = stripped(after.substr(open, after.find('\n', open) - open));
    return remark.ends_with(')') && std::ranges::none_of(remark, is_digit) ? remark : std::string_view();
}

// A bare whole number in a label is part of it: "Antenna 1 gain", "1-g limit".
std::size_t first_in_label(std::string_view text, const std::vector<Numeral>& numerals, std::size_t index) {
    // "ERP (P * G / 1.64)   4.03 mW"
    const auto is_in_formula = [&](const Numeral& each) {
        const auto before = stripped(text.substr(0, each.range.begin));
        const bool is_factor = each.unit == nullptr && (before.ends_with('/') || before.ends_with('*'));
        return is_factor && text.substr(each.end).starts_with(")  ");
    };
    const auto is_in_label = [&](const Numeral& each) {
        const auto next = text.substr(each.end, 2);
        const bool qualifies_unit = next.starts_with(')') && stripped(text.substr(0, each.range.begin)).ends_with('@');
        // "Sum (max 1)   0.299"
        const bool closes_key =
            each.unit == nullptr && each.text.size() == 1 && text.substr(each.end).starts_with(")  ");
        return each.raised || qualifies_unit || closes_key || is_in_formula(each) ||
               (each.unit == nullptr && each.text.size() <= 2 && next.size() == 2 && next[0] != '\n' &&
                (is_letter(next[1]) || next[0] == ':'));
    };
    std::size_t first = index;
    while (first > 0 && index - first < 3 && is_in_label(numerals[first - 1])) --first;
    return first;
}

// Less the brackets and comparison signs that stand straight before the number.
std::string_view without_relation(std::string_view before) {
    before = stripped(before);
    while (!before.empty() && std::string_view("([<>~").find(before.back()) != npos)
        before = stripped(before.substr(0, before.size() - 1));
    const bool is_bound = before.ends_with("<=") || before.ends_with(">=");
    return is_bound ? stripped(before.substr(0, before.size() - 2)) : before;
}

bool measure_alike(const Numeral& one, const Numeral& other) {
    if (other.unit == nullptr || one.unit->dimension.empty()) return one.unit == other.unit;
    return one.unit->dimension == other.unit->dimension;
}

bool ends_line(std::string_view after) {
    if (after.empty() || after.starts_with('\n')) return true;
    const auto starts = [&](std::string_view mark) { return after.starts_with(mark); };
    if (std::ranges::any_of(std::array{"  ", " \n", "+-", " +-"}, starts)) return true;
    return after.size() > 1 && after[0] == ' ' && is_digit(after[1]);
}

// Extraction can put each value before its key: "2.51 mW Conducted power:". The last such key is left without one.
std::string_view key_after(std::string_view text, const Numeral& numeral) {
    constexpr int most_lines = 20;
    const auto line_from = [&](std::size_t at) { return text.substr(at, text.find('\n', at) - at); };
    const auto key = stripped(line_from(numeral.end));
    const bool starts_line = numeral.range.begin == 0 || text[numeral.range.begin - 1] == '\n';
    if (!starts_line || !key.ends_with(':') || key.find(':') + 1 < key.size() || !has_words(key)) return {};
    std::size_t at = numeral.end;
    for (int lines = 0; lines < most_lines && at < text.size(); ++lines) {
        const auto line = line_from(at);
        const auto words = stripped(line);
        if (!words.empty() && !words.ends_with(':'))
            return is_letter(words.front()) ? key.substr(0, key.size() - 1) : std::string_view();
        at += line.size() + 1;
    }
    return key.substr(0, key.size() - 1);
}

bool starts_range(std::string_view after) {
    return stripped(after).find_first_of("-~") == 0;
}

void add_label(std::string_view label, Lead& lead) {
    if (has_words(label) && (lead.labels.empty() || lead.labels.back() != stripped(label)))
        lead.labels.emplace_back(stripped(label));
}

// "the power density at 20 cm is", "Limit at 915 MHz:", "the limit at 2450 MHz and 5 mm is".
void add_words_before_values(std::string_view text, std::span<const Numeral> before, const Numeral& numeral,
                             Lead& lead) {
    const std::size_t floor = numeral.range.begin > reach ? numeral.range.begin - reach : 0;
    for (std::size_t at = before.size(); at > 0 && before.size() - at < 2; --at) {
        const Numeral& other = before[at - 1];
        const std::size_t from = std::max(floor, at > 1 ? before[at - 2].end : 0);
        if (other.unit == nullptr || measure_alike(other, numeral) || from >= other.range.begin) return;
        const auto since = text.substr(other.end, numeral.range.begin - other.end);
        if (since.starts_with('.') || since.find_first_of(lead.keyed ? ";\n" : ";") != npos ||
            last_sentence(since).size() < since.size())
            return;
        const auto words = text.substr(from, other.range.begin - from);
        add_label(after_last(last_sentence(words), lead.keyed ? "\n" : ";"), lead);
        if (!lead.copula || stripped(words).size() > longest_link) return;
    }
}

// Whether its layout makes the words a key, with no sign between them and the number. `raw` is all that stands there.
bool is_set_out(std::string_view key, std::string_view raw, bool opens_text, const Numeral* before,
                const Numeral& numeral, std::string_view text) {
    const auto line = last_line_of(key);
    const bool is_set_off =
        raw.ends_with("  ") || ((key.ends_with(')') || key.ends_with(']')) && !stripped(raw).ends_with('('));
    const bool is_short_line =
        line.size() < 45 && (line.size() < key.size() || raw.find('\n') < raw.find_first_not_of(" \n") || opens_text);
    // Under a line of running text, a number at the start of the next line only goes on with the sentence.
    const bool is_titled = !raw.ends_with('\n') || (!line.empty() && !(line.front() >= 'a' && line.front() <= 'z') &&
                                                    numeral.number.has_decimals());
    // The key may end in a value of its own: "Limit at 929 MHz   0.619".
    const bool ends_key = key.empty() && before != nullptr && before->unit != nullptr && raw.find('\n') == npos &&
                          before->unit != numeral.unit &&
                          (numeral.unit != nullptr || (before->unit->dimension == "frequency" && raw.ends_with("  ") &&
                                                       numeral.number.has_decimals()));
    const auto after = text.substr(numeral.end, 3);
    // "Power (dBm) 29.4 Gain (dBi) 2.5"
    const bool starts_next_key =
        is_set_off && after.size() > 1 && after[0] == ' ' && after[1] >= 'A' && after[1] <= 'Z';
    const bool has_second_form =
        raw.ends_with("  ") && after.size() > 2 && after.starts_with(" (") && is_digit(after[2]);
    const bool is_whole = ends_line(after) || starts_next_key || has_second_form ||
                          (raw.ends_with("  ") && raw.find('\n') == npos && starts_range(after));
    return (has_words(key) || ends_key) && is_whole && (is_set_off || (is_short_line && is_titled));
}

// Words after a value go with the clause before it.
void add_words_after(std::string_view after, std::string_view clause, const Numeral& numeral, bool is_marked,
                     Lead& lead) {
    if (numeral.unit == nullptr) return;
    if (const auto remark = remark_after(after.substr(0, reach)); is_marked && !remark.empty())
        add_label(std::string(clause) + " " + std::string(remark), lead);
    const std::string trailer(trailer_of(after.substr(0, 80)));
    if (lead.keyed || trailer.empty()) return;
    add_label(std::string(clause) + " " + trailer, lead);
    // "a 1.5 dB manufacturing tolerance"
    if (numeral.unit->dimension.empty()) add_label(words_after(after.substr(0, 80)), lead);
}

}  // namespace

Lead lead_of(std::string_view text, const std::vector<Numeral>& numerals, std::size_t index,
             const Vocabulary& vocabulary) {
    const Numeral& numeral = numerals[index];
    const std::size_t floor = numeral.range.begin > reach ? numeral.range.begin - reach : 0;
    const std::size_t previous = first_in_label(text, numerals, index);
    const std::size_t start = std::max(floor, previous > 0 ? numerals[previous - 1].end : 0);
    const auto raw = text.substr(start, numeral.range.begin - start);
    const auto gap = without_relation(raw);

    if (const auto key = key_after(text, numeral); !key.empty()) return {{std::string(key)}, true};

    // Nothing of the sentence before belongs to a number that opens one.
    if (raw.ends_with(". ") && stripped(last_sentence(raw)).empty())
        return {{std::string(trailer_of(text.substr(numeral.end, 80)))}};

    // "The figures follow:" is no key of the first of them.
    if (gap.ends_with(':') && raw.find('\n', raw.rfind(':')) != npos && vocabulary.matches("introduces", gap))
        return {{std::string(trailer_of(text.substr(numeral.end, 80)))}};

    if (numeral.unit == nullptr && gap.find('=') != npos && vocabulary.matches("ends_in_operator", gap)) return {};

    Lead lead;
    const bool is_equated = gap.ends_with('=');
    const bool is_marked = is_equated || gap.ends_with(':');
    auto key = last_sentence(stripped(is_marked ? gap.substr(0, gap.size() - 1) : gap));
    // A heading has no full stop to part it from the sentence below.
    if (const auto opening = key.find('\n') != npos ? vocabulary.search("opens_sentence", key) : ""; !opening.empty())
        key = opening;
    const auto line = last_line_of(key);
    lead.keyed =
        is_marked || is_set_out(key, raw, start == 0, previous > 0 ? &numerals[previous - 1] : nullptr, numeral, text);
    lead.copula = !lead.keyed && vocabulary.matches("copula", key.substr(key.size() > 20 ? key.size() - 20 : 0));

    const std::string trailer(trailer_of(text.substr(numeral.end, 80)));
    const auto add = [&](std::string_view label) { add_label(label, lead); };
    if (is_equated)
        add(name_of_chain(text.substr(0, static_cast<std::size_t>(gap.data() - text.data()) + gap.size()), vocabulary));
    add_words_after(text.substr(numeral.end), after_last(line, ",;"), numeral, is_marked, lead);
    const bool defines_another = after_last(line, ";").find('=') != npos;
    const auto symbol = stripped(after_last(line, ","));
    const bool is_symbol = symbol.size() <= longest_symbol + (symbol.starts_with('(') ? longest_link : 0);
    // A short key with no figure in it is one phrase: "Loss, amplifier to flange".
    const bool is_phrase = !is_equated && line.size() < 40 && std::ranges::none_of(line, is_digit);
    if (lead.keyed && !defines_another && (is_symbol || is_phrase))
        add(after_last(line, ";"));  // "Distance, R:", "Gain, (Ges) ="
    // The symbols of a formula name its inputs.
    const auto formula = is_equated ? line.substr(std::min(line.rfind('='), line.size())) : std::string_view();
    if (formula.find_first_of("*^") != npos && !lead.labels.empty()) return lead;
    // A sentence runs on over the line's end.
    if (!lead.keyed && !line.empty() && line.front() >= 'a' && line.front() <= 'z' && line.size() < 25)
        add(after_last(key, ",;"));
    add(after_last(line, ",;"));
    if (lead.keyed && !is_equated && !defines_another) add(after_last(line, ";"));
    if (lead.keyed) add(trailer);
    // A key may cite clauses and channels of its own.
    if (gap.ends_with(':') && numeral.number.has_decimals() && raw.find('\n') == npos) {
        const auto whole = after_last(text.substr(floor, numeral.range.begin - floor), "\n");
        if (whole.find(':') == whole.rfind(':') && whole.size() < reach) add(last_sentence(whole));
    }
    // A key wraps; but a whole key on the number's own line is all that a bare number has.
    const auto own = stripped(line);
    const bool is_wrapped =
        own.empty() || own.front() == '(' || own.front() == '[' || (own.front() >= 'a' && own.front() <= 'z');
    if (numeral.unit == nullptr && !is_wrapped) return lead;
    add(after_last(key, ";"));
    if ((!lead.keyed || raw.find('\n') == npos) && key.data() <= gap.data())
        add_words_before_values(text, std::span(numerals).first(previous), numeral, lead);
    return lead;
}

}  // namespace rfaudit
