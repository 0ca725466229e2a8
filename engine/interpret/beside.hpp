// Evidence from the other figures of a number's row or passage.
#pragma once

#include "engine/interpret/figures.hpp"

namespace rfaudit {

// Another figure beside it already prints the term's value, so this one is meant for something else.
bool is_spoken_for(const Figure& figure, const Term& term, const Figures& figures);

// Its header and an input's differ only in an index: "Gain ant. 1", "Gain ant. 3".
bool has_sibling_input(const Figure& figure, const Term& term, const Figures& figures);

// A level, and straight after it the same quantity in a linear unit.
bool is_next_key(const Figure& level, const Figure& linear);

// Nothing follows from a level, and the linear figure after it follows from something else.
bool is_before_confirmed_form(const Figure& level, const Figures& figures);
// It is printed as another form of the figure before it.
bool has_tied_source(const Figure& figure);

// Its row or passage has a power of its own, and no earlier result of that kind.
bool has_own_inputs(const Figure& figure, const Figures& figures);

// Its row holds terms for a sum, and the sum takes none of them.
bool has_own_members(const Figure& figure, const Term& sum, const Figures& figures);

// It is keyed, and stands straight after the term's inputs, as a step of a worksheet does.
bool follows_its_inputs(const Figure& figure, const Term& term);

bool has_keyed_power(const Figure& figure, const Figures& figures);

// The tolerances, losses and duty cycles that stand between a term's first input and this number.
double factors_unused(const Figure& figure, const Term& term, const Figures& figures);

// The report has worked out the power after a loss, and the term starts from the one before it.
bool starts_before_loss(const Figure& figure, const Term& term);
// "8 dBm = 2.00 mW": one of the two is wrong.
bool next_form_differs(const Figure& figure, const Figures& figures);

// A power that stands after a measured field follows from it, and not from a later column that follows from itself.
bool passes_over_measurement(const Figure& figure, const Term& term, const Figures& figures);

// Where a summary has several figures for one radio, each is the highest of only some rows.
bool is_sole_summary(const Figure& figure, const Figures& figures);

// A distance that no laboratory would choose, and so probably one that it worked out.
bool is_unround(const Figure& figure, const Sense& sense);

// The members of a sum of SAR were worked out elsewhere, unless its row has a power or a factor to scale by.
bool is_among_sums(const Figure& figure, const Figures& figures);

// A bare time may be a pulse or its period; of just two, the shorter is the pulse.
bool is_either(const Figure& figure, const Figures& figures);

// From a result to the power behind it.
bool works_back(const Rule& rule);

// A distance in whole steps of 5 cm, or close to the body in smaller ones.
bool is_round(const Figure& figure, const Sense& sense);

// A figure with decimals stands before it in its row, and nothing names or uses that.
bool has_unknown_input(const Figure& figure, const Figures& figures);

// No result of its kind takes a greater share of the limit that is printed after it.
bool is_nearest_its_limit(const Figure& result, const Figures& figures);

// One header stands over it and two or more others, as over the measurements of a band's channels.
bool is_one_of_several(const Figure& power, const Figures& figures);

}  // namespace rfaudit
