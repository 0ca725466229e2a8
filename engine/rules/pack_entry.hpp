// Typed access to one table of a pack. Every mistake, an unknown key included, is reported with its position.
#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/rules/rulebook.hpp"

namespace rfaudit {

class PackEntry {
  public:
    // The top table of a pack, whose tree must outlive it.
    explicit PackEntry(const PackTree& tree) : PackEntry(tree, tree.values.front()) {}

    void allow_only(std::initializer_list<std::string_view> keys) const;
    [[nodiscard]] bool has(std::string_view key) const { return find(key) != nullptr; }
    [[nodiscard]] bool has_table(std::string_view key) const;
    [[nodiscard]] std::vector<std::string> keys() const;
    [[nodiscard]] std::string pack_name() const { return std::string(tree_->name); }
    [[nodiscard]] bool is_stock() const;

    [[nodiscard]] std::string text(std::string_view key) const;  // required
    [[nodiscard]] std::string text_or(std::string_view key, std::string_view otherwise) const;
    [[nodiscard]] double number_or(std::string_view key, double otherwise) const;
    [[nodiscard]] bool flag_or(std::string_view key, bool otherwise = false) const;
    // These give nothing for an absent key. One string counts as a list of one.
    [[nodiscard]] std::vector<std::string> texts(std::string_view key) const;
    [[nodiscard]] std::vector<double> numbers(std::string_view key) const { return numbers_in(find(key), key); }
    [[nodiscard]] std::vector<std::vector<double>> grid(std::string_view key) const;
    [[nodiscard]] std::vector<PackEntry> entries(std::string_view key) const;
    [[nodiscard]] std::optional<PackEntry> table(std::string_view key) const;

    // Points at the key's value, or `offset` characters into it if it is a string; at the table if it has no such key.
    [[noreturn]] void fail(std::string_view key, const std::string& message,
                           std::optional<std::size_t> offset = {}) const;

  private:
    PackEntry(const PackTree& tree, const PackValue& table) : tree_(&tree), table_(&table) {}

    [[nodiscard]] std::string_view characters(PackValue::Run run) const;
    [[nodiscard]] std::span<const PackValue> children(const PackValue& parent) const;
    [[nodiscard]] const PackValue* find(std::string_view key) const;
    [[nodiscard]] const PackValue& required(const PackValue& value, PackValue::Kind kind, std::string_view key,
                                            std::string_view what) const;
    [[nodiscard]] std::span<const PackValue> list(const PackValue* value, std::string_view key) const;
    [[nodiscard]] std::vector<double> numbers_in(const PackValue* value, std::string_view key) const;

    const PackTree* tree_;
    const PackValue* table_;
};

// Looks an id up in the rulebook, or fails at the key that gave it.
template <typename Item>
const Item* known(const Item* item, const PackEntry& entry, std::string_view key, const std::string& id) {
    if (item == nullptr) entry.fail(key, "unknown name '" + id + "'");
    return item;
}

// The parts of loading, each over the entries of one kind from all packs.
void load_units(const std::vector<PackEntry>& entries, Rulebook& book);
void load_quantities(const std::vector<PackEntry>& entries, Rulebook& book);
void load_tags(const std::vector<PackEntry>& entries, Rulebook& book);
void load_bands(const std::vector<PackEntry>& entries, Rulebook& book);
void load_tables(const std::vector<PackEntry>& entries, Rulebook& book);
void load_rules(const std::vector<PackEntry>& entries, Rulebook& book);
void load_warnings(const std::vector<PackEntry>& entries, Rulebook& book);
void load_next_steps(const std::vector<PackEntry>& entries, Rulebook& book);
void load_common_slips(const std::vector<PackEntry>& entries, Rulebook& book);
void load_templates(const std::vector<PackEntry>& entries, Rulebook& book);
void load_vocabulary(const std::vector<PackEntry>& packs, Rulebook& book);
using LatestEntries = std::function<std::vector<PackEntry>(std::string_view kind)>;
std::shared_ptr<const ApplicationRules> load_application(const std::vector<PackEntry>& packs,
                                                         const LatestEntries& latest, const Rulebook& book);

}  // namespace rfaudit
