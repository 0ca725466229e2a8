// Walks the pages once for the figures, and then decides which radio each is about, since only the whole document
// shows which radios it has.
#include "extractors/exhibits/read_exhibit.hpp"

#include <algorithm>

#include "extractors/exhibits/parts.hpp"
#include "extractors/records/relevance.hpp"

namespace rfaudit {
namespace {

using exhibits::Found;
using exhibits::PlanIds;
using exhibits::Reader;

constexpr std::size_t front_pages = 12;  // that describe the device
constexpr std::size_t cover_pages = 3;   // after which a model may be an accessory's
constexpr std::size_t most_facts = 20'000;

void add_to(PlanIds& plans, const PlanIds& more) {
    for (const std::string& id : more) {
        if (std::ranges::count(plans, id) == 0) plans.push_back(id);
    }
}

// "2.4 GHz" and "LTE" name no plan in particular, but "Wi-Fi" names its three.
PlanIds plans_named(const std::vector<std::string>& texts, const Rulebook& rules) {
    constexpr int most_for_a_word = 3;
    PlanIds plans;
    for (std::size_t page = 0; page < std::min(texts.size(), front_pages); ++page) {
        const std::vector<Lexicon::Match> matches = rules.vocabulary.band_words.find(texts[page]);
        std::map<std::size_t, int> meanings;  // by where the word begins
        for (const Lexicon::Match& match : matches) ++meanings[match.begin];
        for (const Lexicon::Match& match : matches) {
            if (meanings[match.begin] <= most_for_a_word) add_to(plans, {rules.bands[match.entry].id});
        }
    }
    return plans;
}

void read_figures(const Page& page, exhibits::LineReader& lines, exhibits::TableReader& tables, Reader& reader) {
    for (const Block& block : page.blocks) {
        if (const auto* line = std::get_if<Text>(&block)) {
            reader.pass(line->chars);
            lines.read(page, *line, reader);
            continue;
        }
        const auto& table = std::get<Table>(block);
        tables.read(page, table, reader);
        // Columns that were inferred may be wrong, where the lines of a description still read well.
        for (const Text& line : table.lines) {
            reader.pass(line.chars, true);
            lines.read(page, line, reader);
        }
    }
}

bool has_statements(const std::string& text, std::size_t page, const Reader& reader) {
    const bool is_test = reader.kind == ExhibitKind::test_report;
    if (is_test && page >= front_pages && reader.section != exhibits::Section::exposure) return false;
    return reader.matches("worth_sentences", text);
}

void read_pages(const Document& document, const std::vector<std::string>& texts, Reader& reader) {
    exhibits::LineReader lines;
    exhibits::TableReader tables;
    for (std::size_t at = 0; at < texts.size() && reader.found.size() < most_facts; ++at) {
        const Page& page = document.pages[at];
        const bool is_grant = reader.kind == ExhibitKind::grant;
        if (reader.kind < ExhibitKind::grant) read_figures(page, lines, tables, reader);
        if (reader.wants_fields || !(is_grant || has_statements(texts[at], at, reader))) continue;
        const PlainText text = exhibits::running_text(page, reader.rules.vocabulary);
        if (at < front_pages || reader.kind == ExhibitKind::manual)
            exhibits::read_identity(text, at < cover_pages, reader);
        if (reader.kind <= ExhibitKind::grant) exhibits::read_sentences(text, reader);
        if (is_grant) exhibits::read_grant(text, reader);
    }
}

// At the usual 3 m, in the far field: EIRP = (E d)² / 30. Outside these frequencies the distance is another.
Estimate eirp_of(const Fact& field) {
    const auto milliwatts = [](double volts_per_metre) { return std::pow(volts_per_metre * 3, 2) / 30 * 1000; };
    if (field.spectrum.low < 30 || field.spectrum.low > 18000) return {};
    return {milliwatts(field.value.value), milliwatts(field.value.low), milliwatts(field.value.high)};
}

// A device that is limited by its field strength has no power. Its carrier is whatever lies in its own band.
void add_carriers(const Document& document, const std::vector<std::string>& texts, Reader& reader) {
    const auto is_power = [](const Found& each) { return each.fact.topic == Topic::power && !each.fact.in_exposure; };
    if (reader.kind != ExhibitKind::test_report || std::ranges::any_of(reader.found, is_power)) return;
    Reader fields{reader.rules, reader.numerals, reader.kind, true};
    read_pages(document, texts, fields);
    std::erase_if(fields.found, [&](const Found& field) {
        const double frequency = field.fact.spectrum.low;
        return std::ranges::none_of(reader.found, [&](const Found& band) {
            const Spectrum& its = band.fact.spectrum;
            return band.fact.topic == Topic::band && frequency >= its.low * 0.9995 && frequency <= its.high * 1.0005;
        });
    });
    for (Found& field : fields.found) {
        field.fact.value = eirp_of(field.fact);
        reader.found.push_back(std::move(field));
    }
}

// A figure that does not say which radio it is about may be about any that the document describes.
std::vector<Fact> placed(std::vector<Found> found, const Exhibit& exhibit, const Rulebook& rules) {
    // An antenna serves whatever radio is tuned to it.
    const PlanIds anywhere = exhibit.kind == ExhibitKind::antenna ? PlanIds() : exhibit.plans;
    PlanIds described;
    bool are_all_planned = true;
    for (Found& each : found) {
        Spectrum& spectrum = each.fact.spectrum;
        if (spectrum.low == 0) continue;
        spectrum = application::narrowed(spectrum, each.nearby, anywhere, rules);
        if (each.fact.topic == Topic::power) spectrum = application::narrowed(spectrum, anywhere, anywhere, rules);
        add_to(described, spectrum.plans);
        are_all_planned = are_all_planned && !spectrum.plans.empty();
    }
    if (!are_all_planned) described.clear();
    PlanIds all = described;
    if (!all.empty()) add_to(all, anywhere);

    std::vector<Fact> facts;
    for (Found& each : found) {
        Spectrum& spectrum = each.fact.spectrum;
        const bool is_level = each.fact.topic == Topic::power || each.fact.topic == Topic::gain;
        if (is_level && spectrum.low == 0) {
            if (!each.nearby.empty()) spectrum = application::narrowed(spectrum, each.nearby, anywhere, rules);
            spectrum = application::narrowed(spectrum, each.is_of_tested ? described : all, anywhere, rules);
        }
        facts.push_back(std::move(each.fact));
    }
    return facts;
}

// A manual's pages are often artwork. Unless its regulatory notices were found in its text, they may be on one of
// those.
void add_pictured_pages(const std::vector<std::string>& texts, const Reader& reader, std::vector<int>& unread) {
    constexpr std::size_t least_text = 120;
    if (std::ranges::any_of(texts, [&](const std::string& text) { return reader.matches("notices", text); })) return;
    for (std::size_t at = 0; at < texts.size(); ++at) {
        const int page = static_cast<int>(at) + 1;
        if (texts[at].size() < least_text && std::ranges::count(unread, page) == 0) unread.push_back(page);
    }
}

}  // namespace

Exhibit read_exhibit(const Document& document, bool calculates, const Rulebook& rules) {
    std::vector<std::string> texts;
    Exhibit exhibit;
    for (const Page& page : document.pages) {
        texts.push_back(text_of(page));
        if (!page.fault.empty()) exhibit.unread_pages.push_back(page.number);
    }
    for (const Notice& notice : document.notices) {
        if (notice.key == "file.scans-skipped") exhibit.unread_pages.push_back(notice.place.page);
    }
    exhibit.kind = exhibits::kind_by_content(texts, calculates, *rules.application);
    exhibit.plans = plans_named(texts, rules);
    Reader reader{rules, NumeralReader(rules, uses_decimal_commas({texts.begin(), texts.end()})), exhibit.kind};
    read_pages(document, texts, reader);
    add_carriers(document, texts, reader);
    if (exhibit.kind == ExhibitKind::manual) add_pictured_pages(texts, reader, exhibit.unread_pages);
    exhibit.facts = placed(std::move(reader.found), exhibit, rules);
    return exhibit;
}

}  // namespace rfaudit
