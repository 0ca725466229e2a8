// The rows that a figure is drawn from, where a rule says which they are or the figure is carried over from a table.
#pragma once

#include "engine/interpret/inputs.hpp"

namespace rfaudit {

struct LinkedRows {
    std::vector<const Figure*> members;
    std::uint64_t layout = 0;  // equal for choices that are made in the same way
    double looseness = 0;
    double rivals = 1;
    bool is_named = false;  // something else that is printed points to them
};

// For a rule that runs over a column, over neighbouring rows, or over the row of the same test.
std::vector<LinkedRows> linked_rows(const Rule& rule, const Figure& target, const Figures& figures);

// For a result that a summary, or a table of sums, takes over from the tables of results.
std::vector<LinkedRows> carried_rows(const Quantity& member, const Figure& target, const Figures& figures);

}  // namespace rfaudit
