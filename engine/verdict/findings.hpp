// What the parts of engine/verdict share: each adds its kind of claims, findings or gaps to the audit.
#pragma once

#include "engine/device/device.hpp"
#include "engine/model/audit.hpp"

namespace rfaudit {

// Whether the document calculates an exposure. A datasheet, grant or schematic does not, whatever sums it holds.
bool is_exposure_report(const Figures& figures);

void add_claims(const Figures& figures, Audit& audit);
// Audit::exposures is in the order of `evaluations.all`.
void add_conclusion(const Evaluations& evaluations, const Figures& figures, Audit& audit);
void add_method_warnings(const Evaluations& evaluations, const Figures& figures, Audit& audit);
void add_radios_left_out(const Evaluations& evaluations, const Figures& figures, Audit& audit);
void add_strays(const Evaluations& evaluations, const Figures& figures, Audit& audit);
// Names whatever else keeps the report from being accounted for.
void add_gaps(const Evaluations& evaluations, const Figures& figures, Audit& audit);

// "25.12 mW"
std::string with_unit(const std::string& number, const Unit& unit);
std::string with_unit(double base, const Unit& unit);
// A term in the unit that it was printed or worked out in.
std::string with_unit(const Term& term);
// Empty for a bare number.
std::string unit_id(const Unit& unit);
// The number as the report prints it.
std::string stated_text(const Figure& figure);
// The printed and assumed numbers in a term. Those from outside the entry say where they are from.
std::vector<ClaimInput> inputs_of(const Term& term, std::size_t entry, const Messages& messages);

}  // namespace rfaudit
