#include "engine/rules/pack_entry.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

namespace rfaudit {

struct PackEntry::Table {
    std::shared_ptr<const toml::table> pack;  // owns `values`
    const toml::table* values = nullptr;
};

namespace {

[[noreturn]] void fail_at(const toml::source_region& source, std::string_view message, std::size_t shift = 0) {
    throw RuleError(fmt::format("{}:{}:{}: {}", source.path ? *source.path : "", std::max(source.begin.line, 1U),
                                std::max(source.begin.column, 1U) + shift, message));
}

template <typename Value>
Value value_of(const toml::node& node, std::string_view key, std::string_view kind) {
    const auto value = std::is_same_v<Value, double> ? node.value<Value>() : node.value_exact<Value>();
    if (!value) fail_at(node.source(), fmt::format("'{}' must be {}", key, kind));
    return *value;
}

const toml::array& list_of(const toml::node& node, std::string_view key) {
    if (!node.is_array()) fail_at(node.source(), fmt::format("'{}' must be a list", key));
    return *node.as_array();
}

std::vector<double> numbers_of(const toml::node& node, std::string_view key) {
    std::vector<double> numbers;
    for (const toml::node& item : list_of(node, key)) numbers.push_back(value_of<double>(item, key, "numbers"));
    return numbers;
}

}  // namespace

PackEntry PackEntry::parse(const PackSource& pack) {
    try {
        auto top = std::make_shared<const toml::table>(toml::parse(pack.text, pack.name));
        return PackEntry(std::make_shared<const Table>(Table{top, top.get()}));
    } catch (const toml::parse_error& error) {
        fail_at(error.source(), error.description());
    }
}

void PackEntry::allow_only(std::initializer_list<std::string_view> keys) const {
    for (const auto& [key, node] : *table_->values) {
        if (std::ranges::count(keys, key.str()) == 0) fail_at(key.source(), fmt::format("unknown key '{}'", key.str()));
    }
}

bool PackEntry::has(std::string_view key) const {
    return table_->values->contains(key);
}

bool PackEntry::has_table(std::string_view key) const {
    return (*table_->values)[key].is_table();
}

std::vector<std::string> PackEntry::keys() const {
    std::vector<std::string> keys;
    for (const auto& [key, node] : *table_->values) keys.emplace_back(key.str());
    return keys;
}

std::string PackEntry::pack_name() const {
    return table_->pack->source().path ? *table_->pack->source().path : "";
}

std::string PackEntry::text(std::string_view key) const {
    if (!has(key)) fail(key, fmt::format("'{}' is missing", key));
    return text_or(key, "");
}

std::string PackEntry::text_or(std::string_view key, std::string_view otherwise) const {
    const toml::node* node = table_->values->get(key);
    return node != nullptr ? value_of<std::string>(*node, key, "a string") : std::string(otherwise);
}

double PackEntry::number_or(std::string_view key, double otherwise) const {
    const toml::node* node = table_->values->get(key);
    const double number = node != nullptr ? value_of<double>(*node, key, "a number") : otherwise;
    if (!(std::abs(number) <= 1e15)) fail(key, fmt::format("'{}' is out of range", key));
    return number;
}

bool PackEntry::flag_or(std::string_view key, bool otherwise) const {
    const toml::node* node = table_->values->get(key);
    return node != nullptr ? value_of<bool>(*node, key, "true or false") : otherwise;
}

std::vector<std::string> PackEntry::texts(std::string_view key) const {
    const toml::node* node = table_->values->get(key);
    if (node == nullptr) return {};
    if (node->is_string()) return {text(key)};
    std::vector<std::string> texts;
    for (const toml::node& item : list_of(*node, key)) texts.push_back(value_of<std::string>(item, key, "strings"));
    return texts;
}

std::vector<double> PackEntry::numbers(std::string_view key) const {
    return has(key) ? numbers_of(*table_->values->get(key), key) : std::vector<double>();
}

std::vector<std::vector<double>> PackEntry::grid(std::string_view key) const {
    std::vector<std::vector<double>> rows;
    if (!has(key)) return rows;
    for (const toml::node& row : list_of(*table_->values->get(key), key)) rows.push_back(numbers_of(row, key));
    return rows;
}

std::vector<PackEntry> PackEntry::entries(std::string_view key) const {
    std::vector<PackEntry> entries;
    if (!has(key)) return entries;
    for (const toml::node& item : list_of(*table_->values->get(key), key)) {
        if (!item.is_table()) fail_at(item.source(), fmt::format("'{}' must be a list of tables", key));
        entries.push_back(PackEntry(std::make_shared<const Table>(Table{table_->pack, item.as_table()})));
    }
    return entries;
}

std::optional<PackEntry> PackEntry::table(std::string_view key) const {
    if (!has(key)) return std::nullopt;
    if (!has_table(key)) fail(key, fmt::format("'{}' must be a table", key));
    return PackEntry(std::make_shared<const Table>(Table{table_->pack, table_->values->get(key)->as_table()}));
}

void PackEntry::fail(std::string_view key, const std::string& message, std::optional<std::size_t> offset) const {
    const toml::node* node = table_->values->get(key);
    if (node == nullptr) fail_at(table_->values->source(), message);
    fail_at(node->source(), message, offset && node->is_string() ? *offset + 1 : 0);
}

}  // namespace rfaudit
