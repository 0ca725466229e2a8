#include "engine/rules/spelling.hpp"

#include <cctype>
#include <numeric>
#include <utility>

namespace rfaudit {

std::size_t edits_between(std::string_view one, std::string_view other) {
    std::vector<std::size_t> row(other.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : one) {
        std::size_t diagonal = row[0]++;
        for (std::size_t at = 1; at < row.size(); ++at) {
            const std::size_t changed = diagonal + (letter == other[at - 1] ? 0 : 1);
            diagonal = std::exchange(row[at], std::min({changed, row[at] + 1, row[at - 1] + 1}));
        }
    }
    return row.back();
}

namespace {

std::string letters_of(std::string_view text) {
    std::string letters;
    for (const char each : text) {
        const auto byte = static_cast<unsigned char>(each);
        if (std::isalnum(byte) != 0) letters += static_cast<char>(std::tolower(byte));
    }
    return letters;
}

}  // namespace

std::string quantity_hint(std::string_view typed, const Rulebook& book) {
    const std::string letters = letters_of(typed);
    if (const Quantity* same = book.quantity(typed); same != nullptr && !same->units.empty()) return {};
    // Two swapped letters are two edits, which would turn a short name into any other.
    std::size_t fewest = letters.size() < 4 ? 2 : 3;
    const Quantity* nearest = nullptr;
    for (const Quantity& quantity : book.quantities) {
        const std::size_t edits = edits_between(letters, letters_of(quantity.id));
        if (edits >= fewest || quantity.id == typed) continue;
        fewest = edits;
        nearest = &quantity;
    }
    // A header word, as "freq" is for the frequency.
    const auto is_typed = [&](const std::string& word) { return letters_of(word) == letters; };
    for (const Quantity& quantity : book.quantities) {
        if (nearest == nullptr && std::ranges::any_of(quantity.words, is_typed)) nearest = &quantity;
    }
    return nearest == nullptr ? "" : " (did you mean " + nearest->id + "?)";
}

}  // namespace rfaudit
