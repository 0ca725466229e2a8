// What speaks for or against a candidate: amounts of named clues. Its score is their weighted sum.
#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "engine/rules/clues.hpp"

namespace rfaudit {

// A few clues, held in place: thousands are made for each row.
class Evidence {
  public:
    struct Item {
        Clue clue;
        std::int16_t hundredths;

        [[nodiscard]] double amount() const { return hundredths / 100.0; }
    };

    Evidence& add(Clue clue, double amount = 1) {
        constexpr double most = 30000;
        if (amount == 0) return *this;
        const double hundredths = std::clamp(100 * amount + (amount < 0 ? -0.5 : 0.5), -most, most);
        items_.at(size_++) = {clue, static_cast<std::int16_t>(hundredths)};
        return *this;
    }
    Evidence& add_if(bool holds, Clue clue) { return holds ? add(clue) : *this; }
    Evidence& add(const Evidence& more) {
        for (const Item& item : more.items()) add(item.clue, item.amount());
        return *this;
    }

    [[nodiscard]] std::span<const Item> items() const { return {items_.data(), size_}; }
    [[nodiscard]] bool has(Clue clue) const {
        for (const Item& item : items()) {
            if (item.clue == clue) return true;
        }
        return false;
    }
    [[nodiscard]] double score(const Weights& weights) const {
        double sum = 0;
        for (const Item& item : items()) sum += item.hundredths * weights[static_cast<std::size_t>(item.clue)];
        return sum / 100;
    }

  private:
    std::array<Item, 23> items_{};
    std::uint8_t size_ = 0;
};

// The amount of every clue, added up over a whole column.
struct ClueTotals {
    std::array<double, clue_names.size()> amounts{};
    double digits = 0;

    void add(const Evidence& evidence, double times) {
        for (const Evidence::Item& item : evidence.items())
            amounts[static_cast<std::size_t>(item.clue)] += times * item.amount();
    }
};

}  // namespace rfaudit
