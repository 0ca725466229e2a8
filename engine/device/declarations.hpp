// What a report says of its device, apart from its calculation, and which radio that is about.
#pragma once

#include "engine/device/parts.hpp"

namespace rfaudit {

struct Declaration {
    const Figure* figure = nullptr;
    TermPtr term;  // of a target, the top of its tolerance
};

// Those of a kind that go into no result, the worst first.
std::vector<Declaration> declarations_of(const Quantity& kind, const Bench& bench);
// The other powers of the row or passage that a power is taken from.
std::vector<Declaration> powers_beside(const Term& used, const Bench& bench);

// Beyond what the rounding of either allows; a shorter distance is the worse.
bool is_worse(const Term& declared, const Term& used);
// An EIRP says nothing about a conducted power, nor a burst about an average.
bool are_comparable(const Term& declared, const Term& used, const Kinds& kinds);

enum class Bearing : std::uint8_t { none, possible, sure };

// Whether a declared figure is about a channel, which is one of `all`.
Bearing bearing_on(const Evaluation& channel, const Figure& declared, const std::vector<Evaluation>& all,
                   const Bench& bench);

// Watts that no label gives to the radio, and that are far above any that it is evaluated with.
bool is_electrical(const Figure& figure, const Bench& bench);

}  // namespace rfaudit
