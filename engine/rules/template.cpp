// Loads the packs' [[template]] tables.
#include "engine/rules/template.hpp"

#include <fmt/core.h>

#include <cctype>

#include "engine/rules/spelling.hpp"

namespace rfaudit {
namespace {

const Quantity& quantity_called(std::string_view id, const Rulebook& rules) {
    if (const Quantity* quantity = rules.quantity(id)) return *quantity;
    throw std::invalid_argument(fmt::format("unknown quantity '{}'{}", id, quantity_hint(id, rules)));
}

template <class Read>
auto at_key(const PackEntry& entry, std::string_view key, Read read) {
    try {
        return read();
    } catch (const std::invalid_argument& error) {
        entry.fail(key, error.what());
    }
}

// Given from 1, and returned from 0.
std::size_t ordinal(const PackEntry& entry, std::string_view key) {
    const double number = entry.number_or(key, 1);
    if (number < 1 || number > 1e6 || number != std::floor(number))
        entry.fail(key, fmt::format("'{}' must be a whole number from 1", key));
    return static_cast<std::size_t>(number) - 1;
}

std::size_t index_of(const PackEntry& column, const std::vector<std::string>& headers) {
    const std::string header = column.text("header");
    std::vector<std::size_t> found;
    for (std::size_t at = 0; at < headers.size(); ++at) {
        if (header_key(headers[at]) == header_key(header)) found.push_back(at);
    }
    if (found.empty()) column.fail("header", fmt::format("'{}' is not among the template's headers", header));
    const std::size_t occurrence = ordinal(column, "occurrence");
    const bool is_open = found.size() > 1 && !column.has("occurrence");
    if (is_open || occurrence >= found.size()) {
        column.fail("header", fmt::format("'{}' needs an occurrence from 1 to {}", header, found.size()));
    }
    return found[occurrence];
}

TemplateColumn column_of(const PackEntry& entry, const Template& owner, const Rulebook& book) {
    entry.allow_only({"header", "occurrence", "part", "quantity", "unit", "ignore"});
    TemplateColumn column{index_of(entry, owner.headers), ordinal(entry, "part")};
    const auto is_same = [&](const auto& other) { return other.index == column.index && other.part == column.part; };
    if (std::ranges::any_of(owner.columns, is_same)) entry.fail("header", "this column is described twice");
    if (entry.flag_or("ignore") == entry.has("quantity"))
        entry.fail("ignore", "a column needs either a quantity, or ignore = true");
    if (!entry.has("quantity")) return column;
    const std::string& quantity = known_quantity(book, entry, "quantity", entry.text("quantity"))->id;
    column.meaning = at_key(entry, "unit", [&] { return given_meaning(quantity, entry.text_or("unit", ""), book); });
    return column;
}

Template template_of(const PackEntry& entry, const Rulebook& book) {
    entry.allow_only({"id", "name", "revision", "headers", "column", "assume"});
    Template made{.id = entry.text("id"),
                  .name = entry.text_or("name", entry.text("id")),
                  .revision = static_cast<int>(ordinal(entry, "revision")) + 1,
                  .headers = entry.texts("headers"),
                  .inputs = entry.texts("assume")};
    if (template_key(made.headers).empty())
        entry.fail("headers", fmt::format("a template needs at least {} headers to be known by", least_headers));
    for (const PackEntry& column : entry.entries("column")) made.columns.push_back(column_of(column, made, book));
    for (const std::string& input : made.inputs) at_key(entry, "assume", [&] { return input_in_words(input, book); });
    return made;
}

}  // namespace

std::string header_key(std::string_view header) {
    std::string key;
    for (const char byte : header) {
        const auto letter = static_cast<unsigned char>(byte);
        if (letter > ' ' && letter != '^') key += letter < 0x80 ? static_cast<char>(std::tolower(letter)) : byte;
    }
    return key;
}

std::string template_key(const std::vector<std::string>& headers) {
    std::string key;
    std::size_t named = 0;
    for (const std::string& header : headers) {
        const std::string part = header_key(header);
        named += part.empty() ? 0U : 1U;
        key += part + '\n';
    }
    return named >= least_headers ? key : "";
}

GivenMeaning given_meaning(const std::string& quantity, const std::string& unit, const Rulebook& rules) {
    const Quantity& kind = quantity_called(quantity, rules);
    const Unit* found = unit.empty() && kind.units.size() == 1 ? kind.units.front() : rules.unit(unit);
    if (found != nullptr && kind.has_unit(*found)) return {kind.id, found->id};
    std::string units;
    for (const Unit* each : kind.units) units += fmt::format("{}\"{}\"", units.empty() ? "" : ", ", each->id);
    throw std::invalid_argument(fmt::format("the unit of {} is one of {}", kind.name, units));
}

std::string input_in_words(std::string_view input, const Rulebook& rules) {
    const std::size_t equals = input.find('=');
    if (equals == std::string_view::npos)
        throw std::invalid_argument(fmt::format("'{}' is not QUANTITY=VALUE, as in distance=20cm", input));
    const Quantity& quantity = quantity_called(input.substr(0, equals), rules);
    const Measure measure = rules.measure(input.substr(equals + 1), quantity);
    const std::string& unit = measure.unit->shown;
    return fmt::format("{} {}{}{}", quantity.name, measure.text, unit.empty() ? "" : " ", unit);
}

void load_templates(const std::vector<PackEntry>& entries, Rulebook& book) {
    for (const PackEntry& entry : entries) book.templates.push_back(template_of(entry, book));
}

}  // namespace rfaudit
