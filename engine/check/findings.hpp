// Turns a judged ledger into the audit: claims, exposures, the conclusion and points of method.
#pragma once

#include "engine/check/ledger.hpp"
#include "engine/model/audit.hpp"

namespace rfaudit {

// A value held against its limit, from the source inputs; all in base units.
struct Assessment {
    const Fact* fact = nullptr;  // the printed result, or the power that a threshold applies to
    TermPtr term;
    TermPtr limit_term;
    const Quantity* quantity = nullptr;
    const Unit* unit = nullptr;
    double value = 0;
    double limit = 0;
    bool by_rounding = false;  // the prescribed rounding decides it
    bool firm = true;          // a failure can be asserted
    bool admitted = false;     // the report follows it up, as a sum of SAR with SPLSR
    std::string omitted;       // a transmitter that the printed sum leaves out

    [[nodiscard]] bool passes() const { return value <= limit || nearly_equal(value, limit); }
    [[nodiscard]] double margin_db() const;
};

std::vector<Assessment> assess(const Ledger& ledger);

// Adds to each sum of ratios the transmitters that it leaves out, where they would take it past its limit.
void complete_sums(std::vector<Assessment>& assessments, const Ledger& ledger);

// The highest tune-up power of a term's record, and the lower source power that the term uses instead.
struct Shortfall {
    const Term* used = nullptr;
    double maximum = 0;
};
std::optional<Shortfall> shortfall_of(const Term& term, std::size_t record, const Ledger& ledger);

// The term's value from its sources, with the governing power and, where that changes the verdict, by its prescribed
// form.
double judged_value(const Term& term, std::size_t record, double limit, const Ledger& ledger,
                    const Replace& replace = {});

void add_claims(const Ledger& ledger, Audit& audit);
void add_conclusion(const Ledger& ledger, const std::vector<Assessment>& assessments, Audit& audit);
void add_method_warnings(const Ledger& ledger, const std::vector<Assessment>& assessments, Audit& audit);

// "25.12 mW"
std::string with_unit(const std::string& number, const Unit& unit);
std::string with_unit(double base, const Unit& unit);

// The number as the report prints it.
std::string stated_text(const Fact& fact);

// The rule that a term's finding goes under; null for an equation as printed.
const Rule* rule_of(const Term& term, const Ledger& ledger);

}  // namespace rfaudit
