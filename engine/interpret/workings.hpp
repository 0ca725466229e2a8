// The evidence for and against a number being worked in one particular way.
#pragma once

#include "engine/interpret/candidates.hpp"
#include "engine/interpret/equations.hpp"

namespace rfaudit {

// A number, and what it is weighed among.
struct Setting {
    const Figure& figure;
    const Figures& figures;
    std::optional<WrittenEquation> equation;  // that it is the result of

    [[nodiscard]] const Reading& reading() const { return *figure.reading; }
    [[nodiscard]] bool in_row() const { return figures.in_row(figure); }
    [[nodiscard]] double base(const Sense& sense) const { return sense.unit->to_base(figure.number.value); }
    [[nodiscard]] bool narrowly_fails() const { return equation && equation->narrowly_fails(); }
};

// The number as a rule's result.
Candidate as_result(const Setting& setting, const Sense& sense, const TermPtr& term);

// The number as a printed one again, or in another unit; none where it cannot be that.
std::optional<Candidate> as_form(const Setting& setting, const Sense& sense, const TermPtr& term, Deriver& deriver);

// What counts for any candidate with a term.
void weigh_as_worked(const Setting& setting, Candidate& candidate);

// Whether the term gives the kind of quantity that the label names.
void weigh_kind(const Term& term, const Sense& sense, Evidence& evidence);

// Whether the rule is firm enough to call a number wrong.
void weigh_binding(const Setting& setting, const Rule* rule, Candidate& candidate);

// An equation may take a higher power or gain than the report gives, or a lesser distance.
void weigh_operand(const Setting& setting, Candidate& candidate);

// The highest of a table's results.
bool sums_up(const Term& term);

}  // namespace rfaudit
