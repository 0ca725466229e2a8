// Which transmitter a number is about, as far as names, band plans and frequencies tell.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/rules/rule.hpp"

namespace rfaudit {

struct Subject {
    std::string name;  // letters and digits only, in lower case
    std::vector<const BandPlan*> bands;
    double lowest = 0;  // the span of its frequencies; 0 if it has none
    double highest = 0;
    std::string number;  // that the report gives its radio: the "2" of "Radio 2"

    [[nodiscard]] bool has_frequency() const { return highest > 0; }
    [[nodiscard]] bool is_known() const { return has_frequency() || !bands.empty(); }
};

std::string plain_name(std::string_view label);

// What two subjects have in common. All false where nothing is known either way.
struct Kinship {
    bool same_name = false;
    bool same_channel = false;
    bool same_band = false;
    bool other_radio = false;
};

Kinship kinship_of(const Subject& one, const Subject& other);

// Whether they are bands or modes of one transmitter, and so never add up.
bool are_one_radio(const Subject& one, const Subject& other);

bool lies_in(const BandPlan& band, double megahertz);

}  // namespace rfaudit
