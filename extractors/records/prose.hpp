// Reads running text into records: sentences, key/value lists, worked equations, and tables that have lost their shape.
#pragma once

#include "extractors/records/arithmetic.hpp"
#include "extractors/records/grid.hpp"

namespace rfaudit {

void read_prose(const PlainText& text, const Preamble& surroundings, Reader& reader);

// A table found among the numerals [first, last) of running text.
struct LooseTable {
    std::size_t first = 0;
    std::size_t last = 0;
    std::optional<Grid> grid;  // none for a quoted look-up table
    std::string header;        // the text that its header is scrambled into, if that could not be sorted out
};

std::vector<LooseTable> find_loose_tables(const PlainText& text, const std::vector<Numeral>& numerals,
                                          const std::vector<bool>& in_formula, Reader& reader);

// The words that say what a number in running text is, the nearest first, and whether they are a key.
struct Lead {
    std::vector<std::string> labels;
    bool keyed = false;
    bool copula = false;  // "the result is 0.31"
};

Lead lead_of(std::string_view text, const std::vector<Numeral>& numerals, std::size_t index,
             const Vocabulary& vocabulary);

}  // namespace rfaudit
