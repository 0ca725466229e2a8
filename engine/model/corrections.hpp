// What a reviewer says of one report's numbers. It overrules what was read.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace rfaudit {

// What a number or a column is. A quantity and a unit go by their ids in the rules.
struct GivenMeaning {
    std::string quantity;  // empty: no part of the calculation
    std::string unit;
};

struct Correction {
    enum class Of { column, number, digits };

    Of of = Of::number;
    std::size_t number = 0;  // counted from 0 over the readings of all records; for a column, any of its numbers
    GivenMeaning meaning;
    std::string digits;  // in plain notation
};

struct Corrections {
    std::vector<Correction> numbers;
    std::vector<std::string> inputs;  // that the report omits: "distance=20cm"
};

// The rule ids of the notes that show corrections start with this.
inline constexpr std::string_view reviewer_rules = "reviewer.";

}  // namespace rfaudit
