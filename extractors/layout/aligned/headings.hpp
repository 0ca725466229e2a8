// Places one line of a header, given the body and the header's other lines. Headings line up better with each other
// than with their figures, so the words already known to head a column are the guide to it.
#pragma once

#include <string_view>
#include <vector>

#include "extractors/layout/aligned/draft.hpp"

namespace rfaudit::aligned {

// Whether a word can be the first of a heading, or is its unit.
bool opens_heading(std::string_view word);

class Headings {
  public:
    // `line` is one of the draft's header, or the next above it. `near` are the lines around it.
    Headings(const Draft& draft, const Line& line, Lines near);

    // `may_open` allows new columns between those of the body.
    [[nodiscard]] Placement place(bool may_open) const;

    // The words next under the line in a column; empty if there are none.
    [[nodiscard]] std::string_view under(std::size_t column) const { return known_[column].under; }

  private:
    // What the other lines have in one column.
    struct Known {
        std::vector<Extent> words;
        std::string_view under;
        bool is_group_under = false;
        bool has_unit = false;
        bool is_named = false;       // by more than a unit
        bool is_named_over = false;  // by words of its own above the line
    };

    void learn(const PlacedLine& placed);
    void learn_if_complete(const Line& line);
    void find_guides();
    [[nodiscard]] float empty_cost(std::size_t column) const;
    [[nodiscard]] float split_cost(std::size_t word) const;
    [[nodiscard]] float cost(const Piece& piece) const;
    [[nodiscard]] float group_cost(Extent x, const Piece& piece) const;

    const Columns& columns_;
    const Line& line_;
    std::vector<Known> known_;
    Columns guides_;          // where the headings are, or are expected
    bool is_review_ = false;  // the whole header has been placed once
};

}  // namespace rfaudit::aligned
