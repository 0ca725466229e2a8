// Looks inputs up outwards: the record, then nearby text and other tables, then what the report only implies.
#pragma once

#include <optional>

#include "engine/check/ledger.hpp"

namespace rfaudit {

// Whether a rule's regulation is the one that a part of the report speaks of.
struct Standing {
    double cost = 0;
    Trust trust = Trust::named;
};

// An FCC ratio does not take an ISED limit, nor a 10-g figure a 1-g one.
bool conflict(const Fact& a, const Fact& b);

class Scope {
  public:
    // `target` is the number to be explained, if any: nothing that follows from it is offered.
    // `kin_reach` caps the values of the target's own family that are taken from outside its record.
    Scope(const Ledger& ledger, std::size_t record, const Fact* target, std::size_t kin_reach = full_reach)
        : ledger_(ledger), record_(record), target_(target), kin_reach_(kin_reach) {}

    static constexpr std::size_t full_reach = 24;

    [[nodiscard]] const Ledger& ledger() const { return ledger_; }
    [[nodiscard]] std::size_t record() const { return record_; }
    [[nodiscard]] const Fact* target() const { return target_; }

    // The printed and assumed values that could serve as a quantity.
    [[nodiscard]] Terms look_up(const Quantity& wanted) const;
    // A fact as an input, or nothing if it cannot serve the target.
    [[nodiscard]] TermPtr offer(const Fact& fact, const Quantity& wanted) const;
    // None where the report rules those tags out.
    [[nodiscard]] std::optional<Standing> standing(const std::vector<const Tag*>& under) const;

  private:
    [[nodiscard]] bool may_serve(const Fact& fact, const Sense& sense) const;
    [[nodiscard]] Term leaf(const Fact& fact, const Sense& sense, const Quantity& wanted) const;
    void add(const Fact& fact, const Quantity& wanted, double cost, Terms& terms) const;
    void keep_to_own_band(Terms& terms) const;
    void add_outer(const Quantity& wanted, Terms& terms) const;
    void add_tune_up(const Quantity& wanted, Terms& terms) const;
    void add_band_edges(const Quantity& wanted, Terms& terms) const;
    void add_assumed(const Quantity& wanted, Terms& terms) const;
    void add_band(const Quantity& wanted, const BandPlan& band, double cost, Terms& terms) const;
    [[nodiscard]] double remoteness(const Fact& fact) const;
    [[nodiscard]] std::optional<Standing> standing(const Tag& tag) const;

    const Ledger& ledger_;
    std::size_t record_;
    const Fact* target_;
    std::size_t kin_reach_;
};

}  // namespace rfaudit
