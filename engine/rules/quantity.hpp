// A kind of number that reports print, as a pack declares it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <string>
#include <vector>

#include "engine/model/unit.hpp"

namespace rfaudit {

// When a printed value is taken as exact and not as an interval.
enum class Exact { never, whole_decibels, always };

struct Quantity {
    std::string id;
    std::string name;         // for people
    std::string reported_as;  // the name in results
    std::size_t index = 0;    // in the rulebook
    std::size_t family = 0;   // its place among the quantities that have no parent
    const Quantity* parent = nullptr;
    std::string dimension;
    std::vector<const Unit*> units;       // the first is the one that it is shown in
    std::vector<const Unit*> bare_units;  // what a number with no unit may be in
    Exact exact = Exact::never;
    double least = -std::numeric_limits<double>::infinity();  // the plausible range
    double most = std::numeric_limits<double>::infinity();

    // Recognition.
    std::vector<std::string> words;
    std::vector<std::string> hints;  // words that count only where no quantity's own word does
    std::vector<std::string> symbols;
    std::vector<std::string> cues;  // units in the record, or tags in the report, that decide for it under a vague word
    int priority = 0;               // among quantities that one label names
    std::vector<const Unit*> implied_by;  // units that mean this quantity when the label says nothing
    std::vector<const Quantity*> may_be;  // what a header that names it may really hold
    std::vector<double> quoted;           // values that the regulations' own text holds
    const Quantity* tolerance = nullptr;  // what the b of "a ± b" is
    const Quantity* nominal = nullptr;    // and the a
    bool guessable = false;               // may stand under an unknown header
    std::vector<std::string> within;      // tags; if there are any, it is read only in a table or section about one

    // Checking.
    int order = 0;                 // quantities are judged from the lowest order up
    double stand_in_cost = 0;      // of using it where its parent is asked for; negative to prefer it
    bool distinct = false;         // a kind of its parent that cannot be mistaken for it, and that adjustments keep
    bool adjusts = false;          // where it is printed, a calculation is expected to use it
    bool governs = false;          // the conclusion rests on it even where the report used a lower value
    bool essential = false;        // a report in which it cannot be checked is incomplete
    bool derived = false;          // it is worked out, and never measured or declared
    bool cumulative = false;       // the ratios of radios that transmit together add up
    bool is_limit = false;         // a higher value favours the device
    bool is_field = false;         // power goes with its square, so its margin is 20 log
    bool may_be_stricter = false;  // a table may give less than the formula, because other limits also apply
    bool from_bands = false;       // band plans supply it
    bool declared_once = false;    // a row should agree with the value declared elsewhere
    bool by_case = false;          // its figures for 1-g and 10-g, or for two test positions, are kept apart
    const Quantity* limit = nullptr;
    std::vector<double> assumed;  // values that a report may leave unsaid
    bool assumed_only = false;    // and no other value is plausible

    [[nodiscard]] const Quantity& root() const { return parent != nullptr ? parent->root() : *this; }
    [[nodiscard]] bool is_a(const Quantity& other) const {
        return this == &other || (parent != nullptr && parent->is_a(other));
    }
    [[nodiscard]] bool is_result() const { return essential || derived; }
    // A separation distance: one round figure that the whole report goes by.
    [[nodiscard]] bool is_separation() const { return declared_once && exact == Exact::always; }
    // An antenna gain of any kind.
    [[nodiscard]] bool is_gain() const { return root().declared_once && dimension.empty(); }
    // The share of the time for which a transmitter is on.
    [[nodiscard]] bool is_duty() const { return adjusts && exact != Exact::always && most <= 1.001; }
    // A compliance distance: its parent solved for, and held against the declared value of it.
    [[nodiscard]] bool is_solved_for() const { return parent != nullptr && parent == limit; }
    // A power of any kind: the family that has a tune-up tolerance.
    [[nodiscard]] bool is_tuned() const { return root().tolerance != nullptr; }
    [[nodiscard]] bool has_unit(const Unit& unit) const { return std::ranges::count(units, &unit) > 0; }
    [[nodiscard]] bool is_plausible(double base) const { return base >= least && base <= most; }
    [[nodiscard]] bool is_quoted(double base) const {
        return std::ranges::any_of(quoted, [&](double value) { return nearly_equal(value, base); });
    }
};

}  // namespace rfaudit
