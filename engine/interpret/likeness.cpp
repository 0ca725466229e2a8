#include "engine/interpret/likeness.hpp"

#include "engine/interpret/subject.hpp"

namespace rfaudit {

double likeness(std::string_view label, const Quantity& quantity) {
    constexpr std::size_t gram = 3;
    constexpr std::size_t shortest = 5;  // "erp" is in too many other words
    const std::string letters = plain_name(label);
    double best = 0;
    for (const std::string& word : quantity.words) {
        const std::string wanted = plain_name(word);
        if (wanted.size() < shortest) continue;
        const std::size_t grams = wanted.size() - gram + 1;
        double shared = 0;
        for (std::size_t at = 0; at < grams; ++at)
            shared += letters.find(wanted.data() + at, 0, gram) != std::string::npos ? 1 : 0;
        best = std::max(best, 2 * shared / static_cast<double>(grams) - 1);
    }
    return best;
}

}  // namespace rfaudit
