// What manuals, grants and reports say in words. A manual's columns may be interleaved, so the words that speak for a
// distance are looked for some way round it, and those against it in its own sentence.
#include <algorithm>

#include "extractors/exhibits/parts.hpp"

namespace rfaudit::exhibits {
namespace {

constexpr std::size_t reach = 200;
constexpr double farthest_mm = 1e5;

bool ends_sentence(std::string_view text, std::size_t at) {
    const bool is_stop = text[at] == '.' || text[at] == '!';
    return is_stop && (at + 1 == text.size() || is_space(text[at + 1]));
}

Range around(std::string_view text, Range range, std::size_t bytes) {
    return {range.begin - std::min(range.begin, bytes), std::min(range.end + bytes, text.size())};
}

Range sentence_at(std::string_view text, Range range) {
    const Range most = around(text, range, reach);
    while (range.begin > most.begin && !ends_sentence(text, range.begin - 1)) --range.begin;
    while (range.end < most.end && !ends_sentence(text, range.end)) ++range.end;
    return range;
}

Fact measure_of(Topic topic, const Numeral& numeral, const Unit& unit) {
    return {topic, numeral.text, unit.id, unit.to_base(numeral.number.interval())};
}

// Its sentence is about exposure, or says straight after the number what it is kept from.
bool is_from_the_body(std::string_view sentence, std::string_view after, const Reader& reader) {
    if (reader.has("no_separation", sentence) || !reader.has("separation", sentence) || !reader.has("body", sentence))
        return false;
    return reader.has("exposure", sentence) || reader.matches("from_the_body", after);
}

void read_distance(const PlainText& text, const Numeral& numeral, Reader& reader) {
    Fact fact = measure_of(Topic::distance, numeral, *numeral.unit);
    fact.value = Estimate::exactly(fact.value.value);
    if (fact.value.value < 0 || fact.value.value > farthest_mm) return;
    const Range sentence = sentence_at(text.text(), numeral.range);
    if (!reader.matches("about_exposure", text[around(text.text(), numeral.range, 2 * reach)])) return;
    const bool is_plain =
        is_from_the_body(text[sentence], text[{std::min(numeral.end, sentence.end), sentence.end}], reader);
    const bool is_a_case = reader.matches("closer_than", text[{sentence.begin, numeral.range.begin}]) &&
                           !reader.matches("forbids", text[{sentence.begin, numeral.range.begin}]);
    fact.doubtful = !is_plain || is_a_case || reader.has("abroad", text[sentence]);
    if (!fact.doubtful || fact.value.value >= reader.rules.application->mobile_mm * 0.98)
        reader.add(std::move(fact), text, numeral.range);
}

// In "0.19, 0.55 and 1.02 W/kg" only the last has the unit.
void read_sar(const PlainText& text, std::span<const Numeral> up_to, Reader& reader) {
    const Unit& unit = *up_to.back().unit;
    const Range sentence = sentence_at(text.text(), up_to.back().range);
    for (auto each = up_to.rbegin(); each != up_to.rend() && each->number.has_decimals(); ++each) {
        if (each != up_to.rbegin() && !reader.matches("list_joint", text[{each->end, (each - 1)->range.begin}])) break;
        if (each != up_to.rbegin() && each->unit != nullptr) break;
        const std::string_view before = text[{std::min(sentence.begin, each->range.begin), each->range.begin}];
        if (reader.matches("sar_limit", before)) continue;
        Fact fact = measure_of(Topic::sar, *each, unit);
        fact.bound = reader.matches("less_than", before);
        reader.add(std::move(fact), text, each->range);
    }
}

// Each match of a list of patterns, with its sentence.
void for_each_match(const PlainText& text, std::string_view list, const Reader& reader,
                    const std::function<void(Range, Range)>& visit) {
    const std::string_view all = text.text();
    for (std::size_t at = 0; at < all.size();) {
        const std::string_view found = reader.search(list, all.substr(at));
        if (found.empty()) return;
        const auto begin = static_cast<std::size_t>(found.data() - all.data());
        const Range sentence = sentence_at(all, {begin, begin + found.size()});
        visit({begin, begin + found.size()}, sentence);
        at = sentence.end;
    }
}

void read_statements(const PlainText& text, Reader& reader) {
    const auto add = [&](Topic topic, Range words) -> Fact& {
        return reader.add({topic, flattened(text[words])}, text, words).fact;
    };
    for_each_match(text, "simultaneous", reader, [&](Range words, Range sentence) {
        const Vocabulary& vocabulary = reader.rules.vocabulary;
        if (vocabulary.matches("apart", text[sentence])) {
            add(Topic::apart, words);
        } else if (vocabulary.matches("transmits_together", text[sentence]) &&
                   !vocabulary.matches("conditional", text[sentence])) {
            if (!application::plans_in(text[sentence], reader.rules).empty()) add(Topic::together, words);
        }
    });
    if (reader.kind == ExhibitKind::manual) {
        for_each_match(text, "body_worn", reader, [&](Range words, Range sentence) {
            if (!reader.matches("forbids", text[sentence])) add(Topic::body_worn, words);
        });
    }
    if (reader.kind != ExhibitKind::exposure && reader.section != Section::exposure) return;
    for_each_match(text, "worst_case_only", reader,
                   [&](Range words, Range) { add(Topic::dismissed, words).bound = true; });
    for_each_match(text, "dismissed", reader, [&](Range words, Range sentence) {
        Spectrum spectrum = spectrum_in(text[sentence], reader);
        if (spectrum.is_known()) add(Topic::dismissed, words).spectrum = std::move(spectrum);
    });
}

}  // namespace

PlainText running_text(const Page& page, const Vocabulary& vocabulary) {
    PlainText text(vocabulary);
    const auto add = [&](const Text& piece, const char* separator) {
        text.append({&page, &piece});
        text.append(separator);
    };
    for (const Block& block : page.blocks) {
        const auto* table = std::get_if<Table>(&block);
        if (table == nullptr) {
            add(std::get<Text>(block), "\n");
            continue;
        }
        for (const Text& line : table->lines) add(line, "\n");
        if (!table->lines.empty()) continue;
        const std::vector<Origin> cells = origins_of(*table, page);
        for (std::size_t at = 0; at < cells.size(); ++at) {
            text.append(cells[at]);
            text.append(at + 1 < cells.size() && cells[at + 1].row == cells[at].row ? "  " : "\n");
        }
    }
    return text;
}

void read_sentences(const PlainText& text, Reader& reader) {
    read_statements(text, reader);
    if (reader.kind == ExhibitKind::test_report && reader.section != Section::exposure) return;
    const std::vector<Numeral> numerals = reader.numerals.numerals(text.text(), {0, text.text().size()});
    for (std::size_t at = 0; at < numerals.size(); ++at) {
        const Unit* unit = numerals[at].unit;
        if (unit != nullptr && unit->dimension == "length") read_distance(text, numerals[at], reader);
        if (unit != nullptr && unit->dimension == "SAR") read_sar(text, std::span(numerals).first(at + 1), reader);
    }
}

}  // namespace rfaudit::exhibits
