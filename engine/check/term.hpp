// A value with its pedigree: a printed number, an assumption, or a rule applied to other terms.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/model/report.hpp"
#include "engine/rules/rule.hpp"

namespace rfaudit {

struct Fact;
struct Term;
using TermPtr = std::shared_ptr<const Term>;
using Terms = std::vector<TermPtr>;

enum class Source : std::uint8_t { printed, band_plan, custom, reviewer, rule, equation };

struct Term {
    Source source = Source::printed;
    const Quantity* quantity = nullptr;
    Estimate value;  // in the base unit

    double cost = 0;               // how far-fetched it is
    std::uint64_t formula = 0;     // equal for terms that are one formula on the same columns
    std::uint64_t rules_used = 0;  // a bit for each rule that can feed another, so that none is applied twice
    Trust trust = Trust::named;    // the least among its inputs
    bool local = true;             // everything in it is from the record itself
    bool soft = false;             // rests on an assumption for which another value is plausible
    bool in_range = true;          // the regulation allows the rule for these inputs

    const Fact* fact = nullptr;  // the printed number, or the result of the equation
    const Unit* unit = nullptr;  // as printed or assumed
    const BandPlan* band = nullptr;

    const Rule* rule = nullptr;
    const Variant* variant = nullptr;
    Terms inputs;  // by slot; under a sum, the members of each slot in turn
    std::size_t members = 1;
};

inline std::uint64_t mix(std::uint64_t seed, std::uint64_t value) {
    seed = (seed ^ (value + 0x9E3779B97F4A7C15ULL)) * 0xBF58476D1CE4E5B9ULL;
    return seed ^ (seed >> 29U);
}

// The inputs' values, laid out for a formula.
class Arguments {
  public:
    Arguments(std::span<const TermPtr> inputs, std::size_t members);
    Arguments(std::span<const Estimate> values, std::size_t members);
    Arguments(const Arguments&) = delete;
    Arguments& operator=(const Arguments&) = delete;
    ~Arguments() = default;

    [[nodiscard]] bool satisfy(const std::optional<Formula>& condition) const;
    // In the base unit; not finite if the variant's condition fails.
    [[nodiscard]] Estimate work(const Variant& variant) const;
    // The piece of a rule that applies, if any does.
    [[nodiscard]] const Variant* piece_of(const Rule& rule) const;

    static constexpr std::size_t capacity = 64;

  private:
    void lay_out(std::size_t count, std::size_t members);
    [[nodiscard]] Bindings bindings() const { return {slots_.data(), slot_count_}; }

    std::array<Estimate, 8> few_;
    std::vector<Estimate> many_;
    std::span<Estimate> values_;
    std::array<std::span<const Estimate>, 8> slots_;
    std::size_t slot_count_ = 0;
};

// The term's value with some of its parts given other values.
using Replace = std::function<std::optional<Estimate>(const Term&)>;
Estimate rework(const Term& term, const Replace& replace, const Variant* variant = nullptr);

// The term and all below it, top down. `through_facts` goes on into how printed inputs were themselves derived.
void visit(const Term& term, const std::function<void(const Term&)>& visitor, bool through_facts = false);

// Whether it rests on a tune-up maximum.
bool is_governed(const Term& term);

// The first input of the first input, and so on down: the power behind a density, the frequency behind a limit.
const Term& principal_of(const Term& term);

// The arithmetic that gives the term in a unit.
Working working_of(const Term& term, const Unit& unit, const Variant* variant = nullptr);

}  // namespace rfaudit
