// Suggestions for a name that was mistyped in a pack or on the command line.
#pragma once

#include <string>
#include <string_view>

#include "engine/rules/pack_entry.hpp"

namespace rfaudit {

// The fewest letters to add, drop or change.
std::size_t edits_between(std::string_view one, std::string_view other);

// " (did you mean power_density?)", to follow an error; empty if no quantity is near.
std::string quantity_hint(std::string_view typed, const Rulebook& book);

// Looks a quantity up, or fails at the key that gave it.
inline const Quantity* known_quantity(const Rulebook& book, const PackEntry& entry, std::string_view key,
                                      const std::string& id) {
    const Quantity* quantity = book.quantity(id);
    if (quantity == nullptr) entry.fail(key, "unknown name '" + id + "'" + quantity_hint(id, book));
    return quantity;
}

}  // namespace rfaudit
