#include "engine/interpret/results.hpp"

namespace rfaudit {

std::vector<const Figure*> Results::near(const Quantity& quantity, double value) const {
    constexpr int each_side = 6;
    std::vector<const Figure*> figures;
    const auto family = by_value_.find(&quantity.root());
    if (family == by_value_.end()) return figures;
    auto below = family->second.upper_bound(value);
    auto above = below;
    for (int step = 0; step < each_side; ++step) {
        if (below != family->second.begin()) figures.push_back((--below)->second);
        if (above != family->second.end()) figures.push_back((above++)->second);
    }
    return figures;
}

std::size_t Results::count(const Quantity& quantity) const {
    const auto family = by_value_.find(&quantity.root());
    return family == by_value_.end() ? 0 : family->second.size();
}

}  // namespace rfaudit
