// What transmits, and at what level? Takes interpreted figures, and gives the channels of each radio, each worked
// forwards and held against its limit whether or not the report prints a result for it.
#pragma once

#include "engine/interpret/derive.hpp"

namespace rfaudit {

// The quantities that a channel is made of.
struct Kinds {
    explicit Kinds(const Rulebook& rules);

    const Quantity& frequency;
    const Quantity& power;
    const Quantity& measured_power;
    const Quantity& tune_up;
    const Quantity& average_power;
    const Quantity& gain;
    const Quantity& loss;
    const Quantity& duty;
    const Quantity& distance;
    const Quantity& ratio_sum;
};

// A value and its limit, each from its source inputs.
struct Assessment {
    TermPtr value;
    TermPtr limit;
    bool is_sure = true;       // no input is assumed, unconfirmed or possibly another radio's
    bool by_rounding = false;  // the prescribed rounding decides it

    [[nodiscard]] bool exceeds() const { return ratio() > 1 + 1e-9; }
    [[nodiscard]] double ratio() const { return value->value.value / limit->value.value; }
    [[nodiscard]] double margin_db() const { return -(value->quantity->is_field ? 20 : 10) * std::log10(ratio()); }
};

// A declared figure that is worse than the one which a calculation takes.
struct Shortfall {
    TermPtr used;  // null where it takes none
    TermPtr declared;
    bool is_sure = false;  // that it belongs to this radio
};

// One channel, or one sum of channels, under one regulation.
struct Evaluation {
    std::size_t entry = 0;
    const Figure* figure = nullptr;  // the printed result, or else the power
    const Unit* unit = nullptr;      // to show it in
    Assessment as_evaluated;
    std::optional<Assessment> as_declared;  // where something declared takes it over the limit
    std::vector<Shortfall> shortfalls;
    std::vector<std::size_t> members;  // of a sum: indices of evaluations
    TermPtr lesser_power;              // of the two that a threshold applies to
    const Tag* against = nullptr;      // a use of the product that rules out the limit which the report claims
    std::string left_out;              // of a sum: a radio that the printed one omits

    [[nodiscard]] const Assessment& worst() const { return as_declared ? *as_declared : as_evaluated; }
};

// An excess that the conclusion does not rest on.
struct TakenUp {
    Evaluation excess;
    const NextStep* step = nullptr;
    const Figure* by = nullptr;
};

// A radio that the report names, or gives a frequency for, and does not evaluate.
struct LeftOut {
    Place place;
    std::string name;
};

struct Evaluations {
    std::vector<Evaluation> all;
    std::vector<TakenUp> taken_up;
    std::vector<const Figure*> unworked;  // the powers of radios that could not be worked
    std::vector<LeftOut> left_out;
};

Evaluations evaluate_device(const Figures& figures);

// The radios and their channels; each channel's exposures are indices into `evaluations.all`.
Device describe_device(const Evaluations& evaluations, const Figures& figures);

// "802.11b, 2412 MHz"
std::string name_of(const Evaluation& evaluation, const Figures& figures);

}  // namespace rfaudit
