// How well the regulation, tier and body part that a rule is for agree with those that the report names.
#pragma once

#include "engine/interpret/figures.hpp"

namespace rfaudit {

// The nearest naming counts: the number's own label, its row or caption, its section, then the whole report.
void weigh_regulation(std::span<const Tag* const> under, std::span<const Tag* const> of_label, const Entry& entry,
                      const Figures& figures, Evidence& evidence);

}  // namespace rfaudit
