// What the parts of engine/device share.
#pragma once

#include "engine/device/device.hpp"

namespace rfaudit {

struct Bench {
    explicit Bench(const Figures& all);

    const Figures& figures;
    Kinds kinds;
    Surroundings surroundings;
    double highest_power = HUGE_VAL;  // that a calculation takes, if any does
};

// ---- forward.cpp

// A figure as the correct arithmetic on its source inputs gives it. Each printed step stays in it, as a conversion.
TermPtr sound_term(const Figure& figure);
TermPtr sound_term(const TermPtr& term);
// By the prescribed rounding, where that decides it.
Assessment assess(TermPtr value, TermPtr limit, const Weights& weights);
// Whether nothing in it is assumed, unconfirmed, badly scanned or likely to be another radio's.
bool is_firm(const Term& term);

// The parts of a sound term that a declaration could replace; null for those that it lacks.
struct Anatomy {
    const Term* power = nullptr;     // conducted, before losses and averaging; or radiated, where that is the source
    const Term* radiated = nullptr;  // before averaging
    const Term* gain = nullptr;
    const Term* duty = nullptr;
    const Term* no_gain = nullptr;  // where a power is taken as radiated
    const Term* distance = nullptr;
    const Term* frequency = nullptr;
};
Anatomy anatomy_of(const Assessment& assessment, const Kinds& kinds);
// A power with a tolerance, a number of chains or the like, by each rule that raises it so.
Terms raised_by(const TermPtr& power, const TermPtr& factor, const Figures& figures);
const Figure* source_of(const Term& term);
const Subject& subject_of(const Evaluation& evaluation);
// The rule that sets a limit; null if it is only printed.
const Rule* rule_behind(const Term& limit);

// ---- channels.cpp

// Each printed result and threshold, then each row or passage that has a power and neither.
Evaluations evaluate_channels(Bench& bench);

// ---- limits.cpp

// A result against each regulator's limit for it.
std::vector<Evaluation> against_limits(const Figure& figure, const TermPtr& value, const Figure* printed, Bench& bench);
// The power of a row or passage against a threshold; none if it has no power.
std::optional<Evaluation> against_threshold(const TermPtr& threshold, const Figure& figure, Deriver& deriver,
                                            Bench& bench);

// ---- next_steps.cpp

void take_next_steps(Evaluations& evaluations, const Figures& figures);

// ---- declared.cpp

void work_as_declared(std::vector<Evaluation>& evaluations, Bench& bench);

// ---- declarations.cpp

// Whether a figure is a power that the device is said to have.
bool is_declared_power(const Figure& figure, const Bench& bench);

// ---- bands.cpp

// The ends of the range that a channel's frequency is printed in; or, if not `sure`, may be taken from.
Terms band_edges(const Evaluation& evaluation, const Term& frequency, bool sure, Bench& bench);
std::vector<LeftOut> radios_left_out(const Evaluations& evaluations, const Bench& bench);

// ---- doubts.cpp

// The powers that a channel would start from, if figures which its working does not reach are what counts.
Terms doubted_powers(const Evaluation& evaluation, const Anatomy& anatomy, const Bench& bench);

// ---- simultaneous.cpp

void add_simultaneous(std::vector<Evaluation>& evaluations, Bench& bench);
// The radio of each evaluation, numbered from 0; a sum has none.
std::vector<std::optional<std::size_t>> radios_of(const std::vector<Evaluation>& evaluations, const Figures& figures);
// Its subject, with the bands that its frequency lies in if it names none.
Subject tuned_subject(const Evaluation& evaluation, const Figures& figures);

}  // namespace rfaudit
