// Weighs what a number may be before any arithmetic: by its label, its unit, its size and its neighbours.
#pragma once

#include "engine/interpret/figures.hpp"

namespace rfaudit {

class SenseWeigher {
  public:
    explicit SenseWeigher(Figures& figures) : figures_(figures), rules_(figures.rules) {}

    // Gives each figure of an entry its senses, and its evidence as a quotation and as no part of the calculation.
    void weigh(std::size_t entry);

  private:
    void propose(Figure& figure);
    void propose_by_shape(Figure& figure) const;
    void propose_members(std::span<Figure> row) const;
    void propose_fields(std::span<Figure> row) const;
    void propose_sums(std::span<Figure> row) const;
    void add_setting(const Figure& figure, const Figure* result, Sense& sense) const;
    void add_other_roles(Figure& figure, bool in_calculation) const;
    void rank(Figure& figure) const;

    Figures& figures_;
    const Rulebook& rules_;
    std::map<std::pair<int, const Quantity*>, double> likeness_;  // by column
    std::map<std::string_view, const Quantity*> quantities_;
};

}  // namespace rfaudit
