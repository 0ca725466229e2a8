// Loads what formulas and labels refer to: units, quantities, tags, band plans and look-up tables.
#include "engine/rules/pack_entry.hpp"
#include "engine/rules/reach.hpp"
#include "engine/rules/spelling.hpp"

namespace rfaudit {
namespace {

template <typename Item>
void append(std::vector<Item>& items, const std::vector<Item>& more) {
    items.insert(items.end(), more.begin(), more.end());
}

// Entries for one id add up, so that a laboratory's pack can give a stock quantity one more header word.
template <typename Item>
Item& find_or_add(std::deque<Item>& items, const std::string& id) {
    const auto found = std::ranges::find(items, id, &Item::id);
    return found != items.end() ? *found : items.emplace_back(Item{.id = id});
}

std::string function_name(std::string id) {
    if (const auto slash = id.find('/'); slash != std::string::npos) id.replace(slash, 1, "_per_");
    return id;
}

std::vector<const Unit*> units_of(const PackEntry& entry, std::string_view key, const Rulebook& book) {
    std::vector<const Unit*> units;
    for (const std::string& id : entry.texts(key)) units.push_back(known(book.unit(id), entry, key, id));
    return units;
}

std::vector<double> values_of(const PackEntry& entry, std::string_view key, const Quantity& quantity,
                              const Rulebook& book) {
    std::vector<double> values;
    try {
        for (const std::string& text : entry.texts(key)) values.push_back(book.measure(text, quantity).base());
    } catch (const std::invalid_argument& error) {
        entry.fail(key, error.what());
    }
    return values;
}

void link(const Quantity*& target, const PackEntry& entry, std::string_view key, const Rulebook& book) {
    if (entry.has(key)) target = known_quantity(book, entry, key, entry.text(key));
}

void inherit(Quantity& quantity, const Quantity& parent) {
    quantity.parent = &parent;
    quantity.reported_as = parent.reported_as;
    quantity.units = parent.units;
    quantity.bare_units = parent.bare_units;
    quantity.exact = parent.exact;
    quantity.least = parent.least;
    quantity.most = parent.most;
    quantity.order = parent.order;
    quantity.within = parent.within;
}

Exact exactness(const PackEntry& entry) {
    const std::string text = entry.text("exact");
    if (text == "never") return Exact::never;
    if (text == "whole decibels") return Exact::whole_decibels;
    if (text != "always") entry.fail("exact", R"('exact' must be "never", "whole decibels" or "always")");
    return Exact::always;
}

void read_measure(Quantity& quantity, const PackEntry& entry, const Rulebook& book) {
    if (entry.has("is")) {
        const Quantity* parent = known_quantity(book, entry, "is", entry.text("is"));
        if (parent->is_a(quantity) || parent->units.empty()) entry.fail("is", "the parent must be defined first");
        inherit(quantity, *parent);
    }
    if (entry.has("units")) quantity.units = units_of(entry, "units", book);
    if (quantity.units.empty())
        entry.fail("units", "a new quantity needs 'units' or 'is'" + quantity_hint(quantity.id, book));
    quantity.dimension = quantity.root().units.front()->dimension;
    for (const Unit* unit : quantity.units) {
        if (unit->dimension != quantity.dimension) entry.fail("units", "the units are of different dimensions");
    }
    if (entry.has("bare")) quantity.bare_units = units_of(entry, "bare", book);
    if (quantity.bare_units.empty()) quantity.bare_units = {quantity.units.front()};
    if (entry.has("exact")) quantity.exact = exactness(entry);
    if (entry.has("range")) {
        const auto range = values_of(entry, "range", quantity, book);
        if (range.size() != 2) entry.fail("range", "'range' needs the least and the greatest value");
        quantity.least = range[0] * (1 - 1e-9);
        quantity.most = range[1] * (1 + 1e-9);
    }
}

void read_recognition(Quantity& quantity, const PackEntry& entry, const Rulebook& book) {
    append(quantity.words, entry.texts("words"));
    append(quantity.hints, entry.texts("hints"));
    append(quantity.within, entry.texts("within"));
    append(quantity.cues, entry.texts("cues"));
    append(quantity.symbols, entry.texts("symbols"));
    append(quantity.implied_by, units_of(entry, "implied_by", book));
    append(quantity.quoted, values_of(entry, "quoted", quantity, book));
    for (const std::string& id : entry.texts("may_be")) {
        quantity.may_be.push_back(known_quantity(book, entry, "may_be", id));
    }
    quantity.priority = static_cast<int>(entry.number_or("priority", quantity.priority));
    quantity.guessable = entry.flag_or("guessable", quantity.guessable);
    link(quantity.tolerance, entry, "tolerance", book);
    link(quantity.nominal, entry, "nominal", book);
}

void read_checking(Quantity& quantity, const PackEntry& entry, const Rulebook& book) {
    quantity.order = static_cast<int>(entry.number_or("order", quantity.order));
    quantity.stand_in_cost = entry.number_or("stand_in", entry.number_or("reluctance", quantity.stand_in_cost));
    quantity.derived = entry.flag_or("derived", quantity.derived);
    quantity.cumulative = entry.flag_or("cumulative", quantity.cumulative);
    quantity.distinct = entry.flag_or("distinct", quantity.distinct);
    quantity.adjusts = entry.flag_or("adjusts", quantity.adjusts);
    quantity.governs = entry.flag_or("governs", quantity.governs);
    quantity.essential = entry.flag_or("essential", quantity.essential);
    quantity.is_limit = entry.flag_or("is_limit", quantity.is_limit);
    quantity.is_field = entry.flag_or("is_field", quantity.is_field);
    quantity.may_be_stricter = entry.flag_or("may_be_stricter", quantity.may_be_stricter);
    quantity.from_bands = entry.flag_or("from_bands", quantity.from_bands);
    quantity.declared_once = entry.flag_or("declared_once", quantity.declared_once);
    quantity.by_case = entry.flag_or("by_case", quantity.by_case);
    quantity.assumed_only = entry.flag_or("assumed_only", quantity.assumed_only);
    link(quantity.limit, entry, "limit", book);
    append(quantity.assumed, values_of(entry, "assumed", quantity, book));
}

}  // namespace

void load_units(const std::vector<PackEntry>& entries, Rulebook& book) {
    book.units.push_back({.function = "bare"});
    for (const PackEntry& entry : entries) {
        entry.allow_only({"id", "function", "shown", "of", "size", "decibels", "spellings"});
        const std::string id = entry.text("id");
        const Unit unit{.id = id,
                        .function = entry.text_or("function", function_name(id)),
                        .shown = entry.text_or("shown", id),
                        .dimension = entry.text_or("of", ""),
                        .size = entry.number_or("size", 1),
                        .decibels = entry.number_or("decibels", 0),
                        .spellings = entry.texts("spellings")};
        if (id.empty()) entry.fail("id", "a unit needs a name");
        if (unit.size <= 0 || unit.decibels < 0) entry.fail("size", "'size' and 'decibels' must be positive");
        book.units.push_back(unit);
    }
}

void load_quantities(const std::vector<PackEntry>& entries, Rulebook& book) {
    constexpr int last_order = 100;
    for (const PackEntry& entry : entries) {
        if (book.quantity(entry.text("id")) != nullptr) continue;
        const std::string id = entry.text("id");
        book.quantities.push_back(
            {.id = id, .name = id, .reported_as = id, .index = book.quantities.size(), .order = last_order});
    }
    for (const PackEntry& entry : entries) {
        // clang-format off
        entry.allow_only({"id", "name", "reported_as", "is", "units", "bare", "exact", "range",
                          "words", "hints", "symbols", "cues", "priority", "implied_by", "may_be", "quoted",
                          "tolerance", "nominal", "guessable",
                          "order", "reluctance", "distinct", "adjusts", "governs", "essential", "is_limit", "is_field",
                          "may_be_stricter", "from_bands", "declared_once", "limit", "assumed", "assumed_only",
                          "stand_in", "derived", "cumulative", "within", "by_case"});
        // clang-format on
        Quantity& quantity = find_or_add(book.quantities, entry.text("id"));
        read_measure(quantity, entry, book);
        quantity.name = entry.text_or("name", quantity.name);
        quantity.reported_as = entry.text_or("reported_as", quantity.reported_as);
        read_recognition(quantity, entry, book);
        read_checking(quantity, entry, book);
    }
    // A term has a bit for only so many families, so those of one topic, which meet few others, share the last.
    constexpr std::size_t last_family = 63;
    std::size_t families = 0;
    for (Quantity& quantity : book.quantities)
        quantity.family = quantity.parent != nullptr ? 0 : quantity.within.empty() ? families++ : last_family;
}

void load_tags(const std::vector<PackEntry>& entries, Rulebook& book) {
    std::uint64_t next_bit = 1;
    for (const PackEntry& entry : entries) {
        entry.allow_only({"id", "group", "default", "exclusive", "words", "ruled_out_by", "unheld_edition_of", "case",
                          "throughout", "claimed_in_place", "admits_hazards", "only_in"});
        Tag& tag = find_or_add(book.tags, entry.text("id"));
        tag.group = tag.group.empty() ? entry.text("group") : entry.text_or("group", tag.group);
        tag.is_default = entry.flag_or("default", tag.is_default);
        tag.exclusive = entry.flag_or("exclusive", tag.exclusive);
        tag.throughout = entry.flag_or("throughout", tag.throughout);
        tag.claimed_in_place = entry.flag_or("claimed_in_place", tag.claimed_in_place);
        tag.admits_hazards = entry.flag_or("admits_hazards", tag.admits_hazards);
        tag.only_in = entry.text_or("only_in", tag.only_in);
        append(tag.words, entry.texts("words"));
        if (!entry.flag_or("case") || tag.case_bit != 0) continue;
        if (next_bit == 0) entry.fail("case", "at most 64 tags can be cases");
        tag.case_bit = std::exchange(next_bit, next_bit << 1U);
    }
    for (const PackEntry& entry : entries) {
        Tag& tag = find_or_add(book.tags, entry.text("id"));
        for (const std::string& id : entry.texts("ruled_out_by"))
            tag.ruled_out_by.push_back(known(book.tag(id), entry, "ruled_out_by", id));
        for (const std::string& id : entry.texts("unheld_edition_of")) {
            if (tag.words.empty()) entry.fail("words", "an edition needs 'words', of which the first is its name");
            tag.group = unheld_group(known(book.tag(id), entry, "unheld_edition_of", id)->id);
        }
    }
    for (Tag& tag : book.tags) {
        tag.has_rivals = std::ranges::any_of(
            book.tags, [&](const Tag& other) { return other.group == tag.group && other.is_default; });
        for (const Tag& other : book.tags) tag.group_bits |= other.group == tag.group ? other.case_bit : 0;
    }
}

void load_bands(const std::vector<PackEntry>& entries, Rulebook& book) {
    const auto supplied = std::ranges::find_if(book.quantities, &Quantity::from_bands);
    for (const PackEntry& entry : entries) {
        entry.allow_only({"id", "name", "radio", "words", "edges", "channels"});
        if (supplied == book.quantities.end()) entry.fail("id", "no quantity has 'from_bands'");
        const auto edges = values_of(entry, "edges", *supplied, book);
        if (edges.size() != 2) entry.fail("edges", "'edges' needs the lower and the upper edge");
        const auto channels = entry.has("channels") ? values_of(entry, "channels", *supplied, book) : edges;
        if (channels.size() < 2) entry.fail("channels", "'channels' needs at least the lowest and the highest");
        book.bands.push_back({.id = entry.text("id"),
                              .name = entry.text("name"),
                              .radio = entry.text_or("radio", entry.text("id")),
                              .words = entry.texts("words"),
                              .lowest = channels.front(),
                              .middle = {channels.begin() + 1, channels.end() - 1},
                              .highest = channels.back(),
                              .lower_edge = edges[0],
                              .upper_edge = edges[1]});
    }
}

void load_tables(const std::vector<PackEntry>& entries, Rulebook& book) {
    const auto rises = [](const std::vector<double>& axis) {
        return !axis.empty() && std::ranges::adjacent_find(axis, std::greater_equal<>()) == axis.end();
    };
    for (const PackEntry& entry : entries) {
        entry.allow_only({"id", "rows", "columns", "values"});
        LookupTable table{entry.text("id"), entry.numbers("rows"), entry.numbers("columns"), entry.grid("values")};
        if (!rises(table.rows)) entry.fail("rows", "'rows' must rise");
        if (!rises(table.columns)) entry.fail("columns", "'columns' must rise");
        const auto is_full = [&](const std::vector<double>& row) { return row.size() == table.columns.size(); };
        if (table.values.size() != table.rows.size() || !std::ranges::all_of(table.values, is_full)) {
            entry.fail("values", "'values' needs a number for each row and column");
        }
        book.tables.push_back(std::move(table));
    }
}

}  // namespace rfaudit
