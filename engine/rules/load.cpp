// Merges packs into a rulebook. Each kind of entry is loaded from all packs before the kinds that refer to it, so the
// order of files matters only for overriding.
#include <fmt/core.h>

#include "engine/rules/clues.hpp"
#include "engine/rules/pack_entry.hpp"

namespace rfaudit {
namespace {

constexpr int pack_format = 1;

PackEntry open(const PackTree& tree) {
    const PackEntry pack(tree);
    // A pack with no version is of the first format.
    if (const double format = pack.number_or("format", 1); format != pack_format) {
        pack.fail("format", fmt::format("this release reads pack format {}, not {}", pack_format, format));
    }
    pack.allow_only({"format",     "unit",   "quantity", "tag",      "band",     "table",       "rule",
                     "warning",    "slip",   "repair",   "shape",    "trailer",  "implication", "words",
                     "patterns",   "glyphs", "messages", "weights",  "template", "application", "exhibit",
                     "comparison", "route",  "envelope", "next_step"});
    return pack;
}

std::vector<PackEntry> all(const std::vector<PackEntry>& packs, std::string_view kind) {
    std::vector<PackEntry> entries;
    for (const PackEntry& pack : packs) {
        for (const PackEntry& entry : pack.entries(kind)) entries.push_back(entry);
    }
    return entries;
}

// An entry takes the place of an earlier pack's entry with the same id.
std::vector<PackEntry> latest(const std::vector<PackEntry>& packs, std::string_view kind) {
    std::vector<PackEntry> entries;
    std::map<std::string, std::size_t> positions;
    for (const PackEntry& pack : packs) {
        std::vector<std::string> in_this_pack;
        for (const PackEntry& entry : pack.entries(kind)) {
            const std::string id = entry.text("id");
            if (std::ranges::count(in_this_pack, id) > 0) entry.fail("id", fmt::format("'{}' is defined twice", id));
            in_this_pack.push_back(id);
            const auto [position, is_new] = positions.try_emplace(id, entries.size());
            (is_new ? entries.emplace_back(entry) : entries[position->second]) = entry;
        }
    }
    return entries;
}

void load_messages(const PackEntry& table, const std::string& prefix, Messages& messages) {
    for (const std::string& key : table.keys()) {
        if (const auto inner = table.has_table(key) ? table.table(key) : std::nullopt) {
            load_messages(*inner, prefix + key + ".", messages);
        } else {
            messages.set(prefix + key, table.text(key));
        }
    }
}

void load_weights(const PackEntry& table, Weights& weights) {
    weights.resize(clue_names.size());
    for (const std::string& key : table.keys()) {
        const auto name = std::ranges::find(clue_names, key);
        if (name == clue_names.end()) table.fail(key, fmt::format("no evidence is called '{}'", key));
        weights.at(static_cast<std::size_t>(name - clue_names.begin())) = table.number_or(key, 0);
    }
}

}  // namespace

Rulebook load_rulebook(const std::vector<PackSource>& user_packs) {
    std::vector<PackEntry> opened;
    for (const StockPack& pack : stock_packs()) opened.push_back(open(pack.tree));
    std::deque<ParsedPack> parsed;
    std::deque<PackTree> trees;
    for (const PackSource& pack : user_packs) {
        opened.push_back(open(trees.emplace_back(parsed.emplace_back(parse_pack(pack)).tree())));
    }
    Rulebook book;
    for (const PackEntry& pack : opened) {
        if (const auto messages = pack.table("messages")) load_messages(*messages, "", book.messages);
        if (const auto weights = pack.table("weights")) load_weights(*weights, book.weights);
    }
    load_units(latest(opened, "unit"), book);
    load_quantities(all(opened, "quantity"), book);
    load_tags(all(opened, "tag"), book);
    for (const PackEntry& entry : all(opened, "quantity")) {
        for (const std::string& id : entry.texts("within")) known(book.tag(id), entry, "within", id);
    }
    load_bands(latest(opened, "band"), book);
    load_tables(latest(opened, "table"), book);
    load_rules(latest(opened, "rule"), book);
    load_warnings(latest(opened, "warning"), book);
    load_next_steps(latest(opened, "next_step"), book);
    load_common_slips(all(opened, "slip"), book);
    load_templates(latest(opened, "template"), book);
    load_vocabulary(opened, book);
    const auto latest_of = [&](std::string_view kind) { return latest(opened, kind); };
    book.application = load_application(opened, latest_of, book);
    return book;
}

}  // namespace rfaudit
