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

#include "engine/interpret/evidence.hpp"
#include "engine/rules/rule.hpp"

namespace rfaudit {

struct Figure;
struct Term;
using TermPtr = std::shared_ptr<const Term>;
using Terms = std::vector<TermPtr>;

enum class Source : std::uint8_t { printed, band_plan, custom, reviewer, rule, equation };

struct Term {
    Source source = Source::printed;
    const Quantity* quantity = nullptr;
    Estimate value;  // in the base unit

    Evidence evidence;             // for this step alone
    double score = 0;              // of its evidence and its inputs'; the members of a sum count as one
    std::uint64_t formula = 0;     // equal for terms that are one formula on the same columns
    std::uint64_t rules_used = 0;  // a bit for each rule that can feed itself, so that none is applied twice
    std::uint64_t families = 0;    // a bit for each family of quantities that went into it
    bool local = true;             // everything in it is from its own row or passage

    const Figure* figure = nullptr;  // the printed number
    const Unit* unit = nullptr;      // as printed or assumed; of an equation, what its arithmetic comes out in
    const BandPlan* band = nullptr;

    const Rule* rule = nullptr;
    const Variant* variant = nullptr;
    Terms inputs;  // by slot; under a sum, the members of each slot in turn
    std::size_t members = 1;
    std::string written;  // an equation, with its numbers

    [[nodiscard]] bool is_leaf() const { return source < Source::rule; }
};

inline std::uint64_t mix(std::uint64_t seed, std::uint64_t value) {
    seed = (seed ^ (value + 0x9E3779B97F4A7C15ULL)) * 0xBF58476D1CE4E5B9ULL;
    return seed ^ (seed >> 29U);
}

inline std::uint64_t family_bit(const Quantity& quantity) {
    return std::uint64_t{1} << (quantity.root().family % 64);
}

// Gives a term its score, once its evidence and inputs are complete.
void weigh(Term& term, const Weights& weights);
TermPtr weighed(Term term, const Weights& weights);

// The best few, best first.
void keep_best(Terms& terms, std::size_t most, double window);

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

    static constexpr std::size_t capacity = 4096;

  private:
    void lay_out(std::size_t count, std::size_t members);
    [[nodiscard]] Bindings bindings() const { return {slots_.data(), slot_count_}; }

    std::array<Estimate, 8> few_;
    std::vector<Estimate> many_;
    std::span<Estimate> values_;
    std::array<std::span<const Estimate>, 8> slots_;
    std::size_t slot_count_ = 0;
};

// The term worked again, with each part for which `instead` gives another.
TermPtr substituted(const TermPtr& term, const std::function<TermPtr(const TermPtr&)>& instead);

// The term with one part given another value.
Estimate value_with(const Term& term, const Term& part, const Estimate& instead);

// The term and all below it, top down.
template <typename Visitor>
void visit(const Term& term, const Visitor& visitor) {
    visitor(term);
    for (const TermPtr& input : term.inputs) visit(*input, visitor);
}

// The first part, top down, for which the test holds; null if there is none.
template <typename Test>
const Term* find_part(const Term& term, const Test& test) {
    if (test(term)) return &term;
    for (const TermPtr& input : term.inputs) {
        if (const Term* found = find_part(*input, test)) return found;
    }
    return nullptr;
}

// The first input of the first input, and so on down: the power behind a density, the frequency behind a limit.
const Term& principal_of(const Term& term);

// The arithmetic that gives the term in a unit.
Working working_of(const Term& term, const Unit& unit);

}  // namespace rfaudit
