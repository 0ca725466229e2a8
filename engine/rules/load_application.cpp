// Loads the signs of each kind of exhibit, and the comparisons between exhibits.
#include <algorithm>

#include "engine/rules/application_rules.hpp"
#include "engine/rules/pack_entry.hpp"

namespace rfaudit {
namespace {

template <class Enum, class Names>
Enum named(const Names& names, const std::string& name, const PackEntry& entry, std::string_view key) {
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) entry.fail(key, "unknown name '" + name + "'");
    return static_cast<Enum>(found - names.begin());
}

// A later pack adds words to a kind, and may weigh it anew.
void add_signs(const PackEntry& entry, ApplicationRules& rules) {
    entry.allow_only({"id", "titles", "words", "title", "word", "most_words", "calculation", "most_pages"});
    const auto kind = named<ExhibitKind>(exhibit_kind_names, entry.text("id"), entry, "id");
    const auto index = static_cast<std::size_t>(kind);
    ExhibitSigns& signs = rules.signs.at(index);
    signs = {kind,
             entry.number_or("title", signs.title),
             entry.number_or("word", signs.word),
             entry.number_or("most_words", signs.most_words),
             entry.number_or("calculation", signs.calculation),
             entry.number_or("most_pages", signs.most_pages)};
    for (const std::string& title : entry.texts("titles")) rules.titles.add(title, index);
    for (const std::string& word : entry.texts("words")) {
        rules.words.add(word, rules.word_signs.size());
        rules.word_signs.push_back(index);
    }
}

ExhibitComparison comparison_of(const PackEntry& entry) {
    entry.allow_only({"id", "title", "cites", "compares", "against", "allowance_db"});
    ExhibitComparison comparison{entry.text("id"), entry.text("title"), entry.text("cites"),
                                 named<Topic>(topic_names, entry.text("compares"), entry, "compares")};
    constexpr std::array comparable{Topic::band, Topic::power, Topic::gain, Topic::distance, Topic::sar, Topic::fcc_id};
    if (std::ranges::count(comparable, comparison.topic) == 0)
        entry.fail("compares", "'compares' is one of band, power, gain, distance, sar and fcc_id");
    for (const std::string& kind : entry.texts("against"))
        comparison.against.push_back(named<ExhibitKind>(exhibit_kind_names, kind, entry, "against"));
    comparison.allowance_db = entry.number_or("allowance_db", 0);
    if (comparison.allowance_db < 0) entry.fail("allowance_db", "an allowance cannot be negative");
    return comparison;
}

ComplianceRoute route_of(const PackEntry& entry, const Rulebook& book) {
    entry.allow_only({"id", "value", "limit", "least_mm", "below_mm"});
    const auto rule = [&](const char* key) { return known(book.rule(entry.text(key)), entry, key, entry.text(key)); };
    return {entry.has("value") ? rule("value") : nullptr, rule("limit"), entry.number_or("least_mm", 0),
            entry.number_or("below_mm", 0)};
}

SignalEnvelope envelope_of(const PackEntry& entry) {
    entry.allow_only({"id", "bands", "peak_db", "burst_db"});
    return {entry.texts("bands"), entry.number_or("peak_db", 0), entry.number_or("burst_db", 0)};
}

void load_figures(const PackEntry& table, ApplicationRules& rules) {
    table.allow_only({"least_score", "mobile_mm", "nearest_mm", "tune_up_db", "sub_bands", "limits_dbm", "abroad"});
    rules.least_score = table.number_or("least_score", rules.least_score);
    rules.mobile_mm = table.number_or("mobile_mm", rules.mobile_mm);
    rules.nearest_mm = table.number_or("nearest_mm", rules.nearest_mm);
    rules.tune_up_db = table.number_or("tune_up_db", rules.tune_up_db);
    if (table.has("sub_bands")) rules.sub_bands = table.numbers("sub_bands");
    if (table.has("limits_dbm")) rules.limits_dbm = table.numbers("limits_dbm");
    if (table.has("abroad")) rules.abroad = table.texts("abroad");
}

}  // namespace

std::shared_ptr<const ApplicationRules> load_application(const std::vector<PackEntry>& packs,
                                                         const LatestEntries& latest, const Rulebook& book) {
    auto rules = std::make_shared<ApplicationRules>();
    rules->signs.resize(exhibit_kind_names.size());
    for (const PackEntry& pack : packs) {
        for (const PackEntry& entry : pack.entries("exhibit")) add_signs(entry, *rules);
        if (const auto table = pack.table("application")) load_figures(*table, *rules);
    }
    rules->titles.seal();
    rules->words.seal();
    for (const PackEntry& entry : latest("comparison")) rules->comparisons.push_back(comparison_of(entry));
    for (const PackEntry& entry : latest("route")) rules->routes.push_back(route_of(entry, book));
    for (const PackEntry& entry : latest("envelope")) rules->envelopes.push_back(envelope_of(entry));
    return rules;
}

}  // namespace rfaudit
