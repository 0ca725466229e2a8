#include "engine/rules/pack_entry.hpp"

#include <fmt/core.h>

namespace rfaudit {

using Kind = PackValue::Kind;

std::string_view PackEntry::characters(PackValue::Run run) const {
    return tree_->characters.substr(run.first, run.size);
}

std::span<const PackValue> PackEntry::children(const PackValue& parent) const {
    return tree_->values.subspan(parent.content.first, parent.content.size);
}

const PackValue* PackEntry::find(std::string_view key) const {
    for (const PackValue& value : children(*table_)) {
        if (value.key.size == key.size() && characters(value.key) == key) return &value;
    }
    return nullptr;
}

const PackValue& PackEntry::required(const PackValue& value, Kind kind, std::string_view key,
                                     std::string_view what) const {
    if (value.kind != kind) fail_at(tree_->name, value.position, fmt::format("'{}' must be {}", key, what));
    return value;
}

std::span<const PackValue> PackEntry::list(const PackValue* value, std::string_view key) const {
    return value == nullptr ? std::span<const PackValue>() : children(required(*value, Kind::list, key, "a list"));
}

std::vector<double> PackEntry::numbers_in(const PackValue* value, std::string_view key) const {
    std::vector<double> numbers;
    for (const PackValue& item : list(value, key))
        numbers.push_back(required(item, Kind::number, key, "numbers").number);
    return numbers;
}

void PackEntry::allow_only(std::initializer_list<std::string_view> keys) const {
    for (const PackValue& value : children(*table_)) {
        const std::string_view key = characters(value.key);
        if (std::ranges::find(keys, key) != keys.end()) continue;
        fail_at(tree_->name, value.key_position, fmt::format("unknown key '{}'", key));
    }
}

bool PackEntry::has_table(std::string_view key) const {
    const PackValue* value = find(key);
    return value != nullptr && value->kind == Kind::table;
}

std::vector<std::string> PackEntry::keys() const {
    std::vector<std::string> keys;
    for (const PackValue& value : children(*table_)) keys.emplace_back(characters(value.key));
    return keys;
}

bool PackEntry::is_stock() const {
    return std::ranges::any_of(stock_packs(), [&](const StockPack& pack) { return &pack.tree == tree_; });
}

std::string PackEntry::text(std::string_view key) const {
    if (!has(key)) fail(key, fmt::format("'{}' is missing", key));
    return text_or(key, "");
}

std::string PackEntry::text_or(std::string_view key, std::string_view otherwise) const {
    const PackValue* value = find(key);
    return std::string(value != nullptr ? characters(required(*value, Kind::text, key, "a string").content)
                                        : otherwise);
}

double PackEntry::number_or(std::string_view key, double otherwise) const {
    const PackValue* value = find(key);
    const double number = value != nullptr ? required(*value, Kind::number, key, "a number").number : otherwise;
    if (!(std::abs(number) <= 1e15)) fail(key, fmt::format("'{}' is out of range", key));
    return number;
}

bool PackEntry::flag_or(std::string_view key, bool otherwise) const {
    const PackValue* value = find(key);
    return value != nullptr ? required(*value, Kind::flag, key, "true or false").number != 0 : otherwise;
}

std::vector<std::string> PackEntry::texts(std::string_view key) const {
    const PackValue* value = find(key);
    const auto items = value != nullptr && value->kind == Kind::text ? std::span(value, 1) : list(value, key);
    std::vector<std::string> texts;
    texts.reserve(items.size());
    for (const PackValue& item : items)
        texts.emplace_back(characters(required(item, Kind::text, key, "strings").content));
    return texts;
}

std::vector<std::vector<double>> PackEntry::grid(std::string_view key) const {
    std::vector<std::vector<double>> rows;
    for (const PackValue& row : list(find(key), key)) rows.push_back(numbers_in(&row, key));
    return rows;
}

std::vector<PackEntry> PackEntry::entries(std::string_view key) const {
    std::vector<PackEntry> entries;
    for (const PackValue& item : list(find(key), key)) {
        entries.push_back({*tree_, required(item, Kind::table, key, "a list of tables")});
    }
    return entries;
}

std::optional<PackEntry> PackEntry::table(std::string_view key) const {
    const PackValue* value = find(key);
    if (value == nullptr) return std::nullopt;
    return PackEntry(*tree_, required(*value, Kind::table, key, "a table"));
}

void PackEntry::fail(std::string_view key, const std::string& message, std::optional<std::size_t> offset) const {
    const PackValue* value = find(key);
    if (value == nullptr) fail_at(tree_->name, table_->position, message);
    PackValue::Position position = value->position;
    if (offset && value->kind == Kind::text) position.column += static_cast<std::uint32_t>(*offset) + 1;
    fail_at(tree_->name, position, message);
}

}  // namespace rfaudit
