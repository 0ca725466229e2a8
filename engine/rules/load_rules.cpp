// Loads rules, method warnings and slips, and checks the units of their formulas.
#include <fmt/core.h>

#include "engine/rules/pack_entry.hpp"
#include "engine/rules/reach.hpp"
#include "engine/rules/spelling.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t max_inputs = 8;

bool aggregates(const Node& node) {
    return runs_over_members(node.op) || std::ranges::any_of(node.operands, aggregates);
}

Formula parse_at(const PackEntry& entry, std::string_view key, const Names& names, const Rulebook& book) {
    try {
        return parse_formula(entry.text(key), names);
    } catch (const ExpressionError& error) {
        const std::string text = entry.text(key);
        const std::string rest = text.substr(std::min(error.offset(), text.size()));
        const std::string name = rest.substr(0, rest.find_first_of(" ()+-*/^<>=!,\n"));
        const bool is_unknown =
            std::string_view(error.what()).starts_with("unknown name") && book.quantity(name) == nullptr;
        entry.fail(key, error.what() + (is_unknown ? quantity_hint(name, book) : ""), error.offset());
    }
}

// Parses the formulas of one rule; each quantity that they name gets a slot.
class FormulaReader {
  public:
    FormulaReader(const Rulebook& book, std::vector<const Quantity*>& inputs) : book_(book), inputs_(inputs) {}

    // From here on, formulas may use only the inputs named so far.
    void close() { open_ = false; }

    Formula formula(const PackEntry& entry, std::string_view key) {
        const Names names{[this](std::string_view name, Names::Variable& found) { return variable(name, found); },
                          [this](std::string_view name) { return book_.unit(name); },
                          [this](std::string_view name) { return table(name); }};
        Formula parsed = parse_at(entry, key, names, book_);
        if (inputs_.size() > max_inputs) entry.fail(key, fmt::format("a rule has at most {} inputs", max_inputs));
        return parsed;
    }

    std::optional<Formula> condition(const PackEntry& entry, std::string_view key) {
        if (!entry.has(key)) return std::nullopt;
        Formula parsed = formula(entry, key);
        if (parsed.root.op < Op::less) entry.fail(key, fmt::format("'{}' must be a comparison", key));
        return parsed;
    }

    Variant variant(const PackEntry& entry, std::string_view key, const Quantity& gives, const Unit* usual) {
        Variant variant{.formula = formula(entry, key), .unit = usual};
        if (entry.has("unit")) variant.unit = known(book_.unit(entry.text("unit")), entry, "unit", entry.text("unit"));
        if (variant.unit != nullptr && variant.unit->dimension != gives.dimension) {
            entry.fail("unit", fmt::format("{} is not a unit of {}", variant.unit->id, gives.name));
        }
        const std::string& dimension = variant.formula.dimension;
        if (variant.formula.root.op >= Op::less) entry.fail(key, "a formula must give a number, not a comparison");
        if (!dimension.empty()) variant.unit = nullptr;
        if (variant.unit == nullptr && dimension != gives.dimension) {
            entry.fail(key, dimension.empty() ? fmt::format("say in 'unit' which unit of {} this gives", gives.name)
                                              : fmt::format("this gives a {}, not {}", dimension, gives.name));
        }
        return variant;
    }

    std::vector<Variant> variants(const PackEntry& rule, std::string_view kind, const Quantity& gives,
                                  const Unit* unit) {
        std::vector<Variant> list;
        for (const PackEntry& entry : rule.entries(kind)) {
            entry.allow_only({"when", "formula", "unit", "says"});
            list.push_back(variant(entry, "formula", gives, unit));
            list.back().when = condition(entry, "when");
            if (kind != "piece") list.back().says = entry.text("says");
        }
        return list;
    }

  private:
    bool variable(std::string_view name, Names::Variable& found) {
        const Quantity* quantity = book_.quantity(name);
        const auto slot = static_cast<std::size_t>(std::ranges::find(inputs_, quantity) - inputs_.begin());
        if (quantity == nullptr || (slot == inputs_.size() && !open_)) return false;
        if (slot == inputs_.size()) inputs_.push_back(quantity);
        found = {slot, quantity->dimension};
        return true;
    }

    [[nodiscard]] const LookupTable* table(std::string_view name) const {
        const auto found = std::ranges::find(book_.tables, name, &LookupTable::id);
        return found == book_.tables.end() ? nullptr : &*found;
    }

    const Rulebook& book_;
    std::vector<const Quantity*>& inputs_;
    bool open_ = true;
};

std::vector<const Tag*> tags_of(const PackEntry& entry, const Rulebook& book) {
    std::vector<const Tag*> tags;
    for (const std::string& id : entry.texts("under")) tags.push_back(known(book.tag(id), entry, "under", id));
    return tags;
}

Binds binding_of(const PackEntry& entry) {
    const std::string text = entry.text_or("binds", "in report");
    if (text == "never") return Binds::never;
    if (text == "in record") return Binds::in_record;
    if (text != "in report") entry.fail("binds", R"('binds' must be "never", "in record" or "in report")");
    return Binds::in_report;
}

Over extent_of(const PackEntry& entry) {
    constexpr std::array<std::string_view, 4> names{"any", "column", "neighbours", "same test"};
    const auto* const name = std::ranges::find(names, entry.text_or("over", "any"));
    if (name == names.end()) entry.fail("over", R"('over' must be "any", "column", "neighbours" or "same test")");
    return static_cast<Over>(name - names.begin());
}

Example example_of(const PackEntry& entry) {
    entry.allow_only({"given", "expect"});
    Example example{.expect = entry.text("expect")};
    if (const auto given = entry.table("given")) {
        for (const std::string& name : given->keys()) example.given.emplace_back(name, given->text(name));
    }
    return example;
}

void read_formulas(Rule& rule, const PackEntry& entry, const Rulebook& book) {
    const Unit* unit = nullptr;
    if (entry.has("unit")) unit = known(book.unit(entry.text("unit")), entry, "unit", entry.text("unit"));
    FormulaReader reader(book, rule.inputs);
    rule.pieces = reader.variants(entry, "piece", *rule.gives, unit);
    if (rule.pieces.empty() || entry.has("formula")) {
        rule.pieces.push_back(reader.variant(entry, "formula", *rule.gives, unit));
    }
    rule.when = reader.condition(entry, "when");
    rule.valid = reader.condition(entry, "valid");
    rule.usual = reader.condition(entry, "usual");
    reader.close();
    rule.readings = reader.variants(entry, "reading", *rule.gives, unit);
    rule.slips = reader.variants(entry, "slip", *rule.gives, unit);
    if (entry.has("prescribed")) rule.prescribed = reader.variant(entry, "prescribed", *rule.gives, unit);
    rule.aggregates = aggregates(rule.pieces.front().formula.root);
    if (rule.aggregates && rule.inputs.empty()) entry.fail("formula", "a sum needs a quantity to run over");
}

void add_scope(const Rule& rule, const PackEntry& entry, Rulebook& book) {
    MethodWarning warning{.id = scope_warning_id(rule.id), .cites = rule.cites, .with = {rule.id}};
    const auto scope = FormulaReader(book, warning.inputs).condition(entry, "scope");
    if (!scope) return;
    if (warning.inputs.size() != 1) entry.fail("scope", "'scope' must be a condition on one quantity");
    warning.title = warning.says = book.messages.say("method.out-of-range", {{"range", scope->text}});
    warning.when = {.text = "not (" + scope->text + ")", .root = {.op = Op::is_not, .operands = {scope->root}}};
    book.warnings.push_back(std::move(warning));
}

void read_use(Rule& rule, const PackEntry& entry, const Rulebook& book) {
    rule.under = tags_of(entry, book);
    rule.step = static_cast<int>(std::clamp(entry.number_or("step", 0), 0.0, 1000.0));
    rule.cost = entry.number_or("cost", 0);
    rule.binds = binding_of(entry);
    rule.over = extent_of(entry);
    rule.cumulative = entry.flag_or("cumulative");
    if (entry.has("adds_within"))
        rule.adds_within = book.measure(entry.text("adds_within"), *book.quantity("distance")).base();
    rule.raises = entry.flag_or("raises");
    if (rule.raises && (rule.inputs.size() != 2 || !rule.gives->is_tuned() || !rule.inputs.front()->is_tuned()))
        entry.fail("raises", "'raises' is for a rule that gives a power from a power and one more input");
    for (const std::string& id : entry.texts("unless")) rule.unless = known_quantity(book, entry, "unless", id);
    for (const std::string& id : entry.texts("compares")) {
        rule.compares.push_back(known_quantity(book, entry, "compares", id));
        if (rule.compares.back()->dimension != rule.gives->dimension) {
            entry.fail("compares", fmt::format("{} cannot be held against {}", id, rule.gives->name));
        }
    }
}

std::vector<std::string> rule_ids(const PackEntry& entry, std::string_view key, const Rulebook& book) {
    auto ids = entry.texts(key);
    for (const std::string& id : ids) known(book.rule(id), entry, key, id);
    return ids;
}

}  // namespace

void load_rules(const std::vector<PackEntry>& entries, Rulebook& book) {
    std::uint64_t next_bit = 1;
    for (const PackEntry& entry : entries) {
        entry.allow_only({"id",         "title",         "cites", "unconfirmed", "gives",       "unit",
                          "formula",    "piece",         "when",  "valid",       "reading",     "slip",
                          "prescribed", "example",       "under", "step",        "cost",        "binds",
                          "unless",     "compares",      "usual", "cumulative",  "adds_within", "raises",
                          "scope",      "single_source", "over"});
        Rule rule{.id = entry.text("id"),
                  .cites = entry.text("cites"),
                  .pack = entry.pack_name(),
                  .unconfirmed = entry.flag_or("unconfirmed"),
                  .index = book.rules.size(),
                  .gives = known_quantity(book, entry, "gives", entry.text("gives"))};
        rule.title = entry.text_or("title", rule.gives->name);
        read_formulas(rule, entry, book);
        if (entry.flag_or("single_source"))
            rule.cites = book.messages.say("claim.single-source", {{"cites", rule.cites}});
        add_scope(rule, entry, book);
        read_use(rule, entry, book);
        for (const PackEntry& example : entry.entries("example")) rule.examples.push_back(example_of(example));
        const auto is_kin = [&](const Quantity* input) { return &input->root() == &rule.gives->root(); };
        if (rule.step > 0 && std::ranges::any_of(rule.inputs, is_kin))
            rule.chain_bit = std::exchange(next_bit, next_bit << 1U);
        book.rules.push_back(std::move(rule));
    }
}

void load_warnings(const std::vector<PackEntry>& entries, Rulebook& book) {
    for (const PackEntry& entry : entries) {
        entry.allow_only({"id", "title", "cites", "says", "when", "with", "without", "under", "note", "undecides",
                          "follow_up", "follow_ups"});
        MethodWarning warning{.id = entry.text("id"),
                              .title = entry.text_or("title", entry.text("id")),
                              .cites = entry.text("cites"),
                              .says = entry.text("says"),
                              .with = rule_ids(entry, "with", book),
                              .without = rule_ids(entry, "without", book),
                              .under = tags_of(entry, book),
                              .note = entry.flag_or("note"),
                              .undecides = entry.flag_or("undecides")};
        auto when = FormulaReader(book, warning.inputs).condition(entry, "when");
        if (!when || warning.inputs.empty()) entry.fail("when", "a warning needs a condition on a quantity in 'when'");
        warning.when = std::move(*when);
        for (const std::string& id : entry.texts("follow_up"))
            warning.follow_up = known(book.tag(id), entry, "follow_up", id);
        warning.follow_ups = static_cast<std::size_t>(std::clamp(entry.number_or("follow_ups", 1), 1.0, 100.0));
        book.warnings.push_back(std::move(warning));
    }
}

void load_common_slips(const std::vector<PackEntry>& entries, Rulebook& book) {
    const Names names{[](std::string_view name, Names::Variable&) { return name == "value"; },
                      [](std::string_view) { return nullptr; }, [](std::string_view) { return nullptr; }};
    for (const PackEntry& entry : entries) {
        entry.allow_only({"formula", "says"});
        book.common_slips.push_back({.says = entry.text("says"), .formula = parse_at(entry, "formula", names, book)});
    }
}

}  // namespace rfaudit
