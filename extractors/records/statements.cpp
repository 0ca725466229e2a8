#include "extractors/records/statements.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t max_sentence = 600;
constexpr std::size_t max_statements = 20;

// A line break ends a sentence where the next line starts like one and this one does not run on.
bool ends_sentence(std::string_view text, std::size_t begin, std::size_t at, const Vocabulary& vocabulary) {
    const char next = at + 1 < text.size() ? text[at + 1] : ' ';
    if (text[at] == '.') {
        const auto word = text.find_last_of(" \n(.", at - 1);
        const bool closes_with_number = at >= 6 && vocabulary.matches("stop_after_number", text.substr(at - 6, 9));
        return is_space(next) &&
               (closes_with_number || at < 1 || word == std::string_view::npos || at - word > 4 || next == '\n');
    }
    if (text[at] != '\n') return at - begin > max_sentence && text[at] == ' ';
    const auto line = text.rfind('\n', at - 1);
    const bool is_short = at - (line == std::string_view::npos ? 0 : line) < 50;
    const bool is_break = next == '\n' || vocabulary.matches("starts_sentence", text.substr(at - 1, 10)) ||
                          (is_short && !(next >= 'a' && next <= 'z') && at > begin);
    const std::size_t tail = std::min<std::size_t>(at, 12);
    return is_break && !vocabulary.matches("runs_on", text.substr(at - tail, tail));
}

Stated stated_in(const std::string& sentence, const Report& report, const Vocabulary& vocabulary) {
    if (vocabulary.matches("conditional", sentence)) {
        const bool concludes = report.stated == Stated::none && vocabulary.matches("complies_if", sentence);
        return concludes ? Stated::complies : Stated::none;
    }
    if (vocabulary.matches("does_not_comply", sentence)) return Stated::does_not_comply;
    if (vocabulary.matches("needs_no_test", sentence)) return Stated::complies;
    if (vocabulary.matches("needs_test", sentence)) return Stated::does_not_comply;
    return vocabulary.matches("complies", sentence) ? Stated::complies : Stated::none;
}

// "Band 2, 4, 12" is "Band 2, Band 4, Band 12".
std::string with_bands_named(std::string list, const Vocabulary& vocabulary) {
    const std::string word(vocabulary.search("band_word", list));
    for (std::size_t named = 0; !word.empty() && named < max_statements; ++named) {
        const auto number = vocabulary.search("next_band", list);
        if (number.empty()) break;
        list.insert(static_cast<std::size_t>(number.data() - list.data()), word);
    }
    return list;
}

void read_radios(const PlainText& text, Range range, Reader& reader) {
    const Vocabulary& vocabulary = reader.vocabulary;
    if (reader.report.radio_lists.size() == max_statements || !vocabulary.matches("lists_radios", text[range])) return;
    if (!vocabulary.matches("disowned", text[range]))
        reader.report.radio_lists.push_back(
            {with_bands_named(flattened(text[range]), vocabulary), text.place_of(range)});
}

// "Four chains transmit together" gives a number in words.
void read_count(const PlainText& text, Range range, Reader& reader) {
    for (const Lexicon::Match& match : reader.vocabulary.implied_words.find(text[range])) {
        const Implication& implication = reader.vocabulary.implications[match.entry];
        const auto takes_it = [&](const Rule& rule) {
            return rule.raises && rule.inputs.back()->id == implication.quantity;
        };
        if (std::ranges::none_of(reader.rules.rules, takes_it)) continue;
        const Range words{range.begin + match.begin, range.begin + match.end};
        const Place place = text.place_of(words);
        reader.report.records.push_back({.readings = {{.text = implication.value,
                                                       .meanings = {{implication.quantity, ""}},
                                                       .label = flattened(text[words]),
                                                       .place = {place.page, place.line},
                                                       .keyed = true}}});
    }
}

void read_sentence(const PlainText& text, Range range, Reader& reader) {
    const Vocabulary& vocabulary = reader.vocabulary;
    while (range.begin < range.end && is_space(text.text()[range.begin])) ++range.begin;
    read_radios(text, range, reader);
    if (vocabulary.matches("claims_case", text[range])) add_new(reader.claimed, reader.tags_in(text[range]));
    if (!vocabulary.matches("statement", text[range])) return;
    Report& report = reader.report;
    const std::string sentence = flattened(text[range]);
    if (vocabulary.matches("together", sentence)) {
        auto& list = vocabulary.matches("apart", sentence) ? report.apart : report.together;
        if (list.size() < max_statements) list.push_back(sentence);
        if (&list == &report.together) read_count(text, range, reader);
    }
    // "SAR is required for the front; the other faces are excluded" does not comply. Before any figures, though, such
    // words only set out the rule.
    const Stated stated = stated_in(sentence, report, vocabulary);
    const auto has_rows = [](const Record& record) { return record.table >= 0; };
    const bool is_settled = report.stated == Stated::does_not_comply &&
                            reader.concluded_after == report.records.size() &&
                            std::ranges::any_of(report.records, has_rows);
    if (stated == Stated::none || is_settled) return;
    report.stated = stated;
    report.stated_place = text.place_of(range);
    reader.concluded_after = report.records.size();
}

}  // namespace

void read_statements(const PlainText& text, Reader& reader) {
    const std::string_view all = text.text();
    std::size_t begin = 0;
    for (std::size_t at = 1; at < all.size(); ++at) {
        if (at + 1 < all.size() && !ends_sentence(all, begin, at, reader.vocabulary)) continue;
        read_sentence(text, {begin, at + 1}, reader);
        begin = at + 1;
    }
}

void apply_claimed_cases(Reader& reader) {
    for (const std::string& id : reader.claimed) {
        const Tag& tag = *reader.rules.tag(id);
        const auto is_rival = [&](const std::string& other) {
            return other != id && reader.rules.tag(other)->group == tag.group;
        };
        if (!tag.has_rivals || tag.exclusive || std::ranges::any_of(reader.claimed, is_rival)) continue;
        for (Record& record : reader.report.records) {
            std::erase_if(record.section_tags, is_rival);
            add_new(record.section_tags, {id});
        }
    }
}

void conclude_from_records(Report& report) {
    if (report.stated != Stated::none) return;
    for (const Record& record : report.records) {
        const auto is_above = [](const Comparison& each) { return each.greater < each.lesser; };
        const Stated compared =
            std::ranges::any_of(record.comparisons, is_above) ? Stated::does_not_comply : Stated::complies;
        const Stated stated = record.comparisons.empty() ? record.stated : compared;
        if (stated <= report.stated || record.readings.empty()) continue;
        report.stated = stated;
        report.stated_place = record.readings.back().place;
    }
}

}  // namespace rfaudit
