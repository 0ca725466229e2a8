// A laboratory's table, known by its headers, and what a reviewer has said that its columns are.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "engine/model/corrections.hpp"

namespace rfaudit {

struct Rulebook;

struct TemplateColumn {
    std::size_t index = 0;  // into the headers
    std::size_t part = 0;   // 1 for the second number of a cell such as "14 ± 1"
    GivenMeaning meaning;
};

struct Template {
    std::string id;
    std::string name;  // the laboratory's
    int revision = 1;
    std::vector<std::string> headers;
    std::vector<TemplateColumn> columns;
    std::vector<std::string> inputs;  // that its reports omit: "distance=20cm"
};

// Fewer headers than this could be any laboratory's.
inline constexpr std::size_t least_headers = 3;

// Equal for headers that differ only in case, spaces and line breaks, as those of a PDF and its Word file do.
std::string header_key(std::string_view header);
// The same for a table's headers; empty if they are too few to know it by.
std::string template_key(const std::vector<std::string>& headers);

// The first fills in a quantity's only unit. Both throw std::invalid_argument, which says what is allowed.
GivenMeaning given_meaning(const std::string& quantity, const std::string& unit, const Rulebook& rules);
// "distance 20 cm", for "distance=20cm".
std::string input_in_words(std::string_view input, const Rulebook& rules);

}  // namespace rfaudit
