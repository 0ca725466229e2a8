// The results so far by their values, so that a restatement is found however far off it stands.
#pragma once

#include <map>
#include <vector>

#include "engine/interpret/figures.hpp"

namespace rfaudit {

class Results {
  public:
    void add(const Figure& figure) { by_value_[&figure.sense().quantity->root()].emplace(figure.base(), &figure); }
    [[nodiscard]] std::vector<const Figure*> near(const Quantity& quantity, double value) const;
    [[nodiscard]] std::size_t count(const Quantity& quantity) const;

  private:
    std::map<const Quantity*, std::multimap<double, const Figure*>> by_value_;
};

}  // namespace rfaudit
