// Which transmitter a figure is about, and whether two figures are about the same one. What is in doubt is left open,
// since a figure that may be any of several radios' is held against the highest of them, and raises no false alarm.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/model/exhibit.hpp"
#include "engine/rules/application_rules.hpp"
#include "engine/rules/rulebook.hpp"

namespace rfaudit::application {

using PlanIds = std::vector<std::string>;

PlanIds plans_in(std::string_view text, const Rulebook& rules);

// `printed` has the frequency, and the plans that the figure's own row names. They are narrowed by the plans that
// stand `nearby`, and by the usual channels of those that the document names `anywhere`.
Spectrum narrowed(Spectrum printed, const PlanIds& nearby, const PlanIds& anywhere, const Rulebook& rules);

enum class Closeness { apart, overlapping, same_plan, same_part };
Closeness closeness(const Spectrum& one, const Spectrum& other, const Rulebook& rules);
inline bool may_be_one(const Spectrum& one, const Spectrum& other, const Rulebook& rules) {
    return closeness(one, other, rules) != Closeness::apart;
}

bool is_abroad(const Spectrum& spectrum, const Rulebook& rules);

// The widest of those that it may have.
SignalEnvelope envelope_of(const Spectrum& spectrum, const Rulebook& rules);

// "Bluetooth", "1850–1910 MHz"; empty if it is unknown.
std::string spectrum_name(const Spectrum& spectrum, const Rulebook& rules);

}  // namespace rfaudit::application
