// Finds the numbers in plain text, each with the unit that follows it. Names that hold digits ("802.11b", "D01",
// "4.3.1") are not numbers.
#pragma once

#include <array>

#include "engine/rules/rulebook.hpp"
#include "extractors/records/plain_text.hpp"

namespace rfaudit {

struct Numeral {
    Range range;          // the number, with its sign
    std::size_t end = 0;  // of its unit, if it has one
    std::string text;     // in plain notation
    PrintedNumber number;
    const Unit* unit = nullptr;
    bool raised = false;      // an exponent or a footnote mark
    bool plus_minus = false;  // follows "±"
};

class NumeralReader {
  public:
    // How far back a number may look for its sign.
    struct Floor {
        std::size_t at = 0;
        bool after_numeral = false;
    };

    NumeralReader(const Rulebook& rules, bool decimal_commas);

    // In a cell, "2 480" is one number and any comma may be a decimal one.
    [[nodiscard]] std::vector<Numeral> numerals(std::string_view text, Range range, bool in_cell = false) const;
    // The units that a label names and that follow no number, in order.
    [[nodiscard]] std::vector<std::pair<Range, const Unit*>> units_in(std::string_view label) const;

  private:
    struct UnitMatch {
        const Unit* unit = nullptr;
        std::size_t end = 0;
    };
    [[nodiscard]] UnitMatch unit_at(std::string_view text, std::size_t at, bool in_brackets) const;
    [[nodiscard]] UnitMatch unit_after(std::string_view text, std::size_t at) const;
    [[nodiscard]] std::size_t read_digits(std::string_view text, std::size_t at, bool in_cell,
                                          std::string& digits) const;
    [[nodiscard]] std::optional<Numeral> read(std::string_view text, Floor floor, std::size_t at, bool in_cell) const;

    std::array<std::vector<std::pair<std::string_view, const Unit*>>, 128> spellings_;  // by first letter
    const Vocabulary* vocabulary_;
    bool decimal_commas_;
};

// In a label, a count that only happens to stand before the column's unit: "Antenna 1 (dBm)", "Chain 0 dBm".
bool is_index(std::string_view text, const Numeral& numeral);

// Whether a document writes 0,25 for 0.25.
bool uses_decimal_commas(const std::vector<std::string_view>& texts);

}  // namespace rfaudit
