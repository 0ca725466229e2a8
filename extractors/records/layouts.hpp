// Which header each of a report's numbers stands under. The keys of a list of values count as headers too.
#pragma once

#include <optional>

#include "engine/model/report.hpp"

namespace rfaudit {

struct Layout {
    std::vector<std::string> headers;
    std::string key;  // as template_key()
};

struct Slot {
    std::size_t layout = 0;
    std::size_t column = 0;
    std::size_t part = 0;  // of a cell with several numbers
    bool operator==(const Slot&) const = default;
};

struct Layouts {
    std::vector<Layout> all;                 // tables with the same headers have one
    std::vector<std::optional<Slot>> slots;  // for each reading of each record, in order
};

Layouts layouts_of(const Report& report);

}  // namespace rfaudit
