// Applies the rules to the inputs on offer, through unprinted steps too. Rules propose; nothing is decided here.
#pragma once

#include "engine/interpret/inputs.hpp"

namespace rfaudit {

class Deriver {
  public:
    static constexpr int any_step = 1'000'000;

    Deriver(Surroundings& surroundings, std::size_t entry, const Figure* target)
        : inputs_(surroundings, entry, target), weights_(surroundings.figures().rules.weights) {}

    // What could fill an input of that quantity, best first: printed, assumed, or given by a rule below the step.
    const Terms& offers(const Quantity& quantity, int below_step = any_step);
    // The rule on each likely choice of inputs, best first. The more doubtful it is that the rule is wanted at all, the
    // fewer choices could make up for that.
    const Terms& results(const Rule& rule, double doubt = 0);
    // The first of the rule's inputs that nothing printed offers; null if there is none.
    const Quantity* missing_for(const Rule& rule);

    [[nodiscard]] const InputFinder& inputs() const { return inputs_; }

  private:
    [[nodiscard]] Evidence standing_of(const Rule& rule) const;
    [[nodiscard]] bool prints_its_own(const Quantity& quantity) const;
    void add_offer(const TermPtr& term, const Quantity& wanted, Terms& terms) const;
    void combine(const Rule& rule, const Evidence& standing, double doubt, Terms& results);
    void aggregate(const Rule& rule, const Evidence& standing, Terms& results);
    bool add_companions(const Rule& rule, Terms& members);

    InputFinder inputs_;
    const Weights& weights_;
    std::map<const Quantity*, Terms> given_;
    std::map<std::pair<const Quantity*, int>, Terms> offers_;
    std::map<const Rule*, Terms> results_;
};

// Appends the rule's result on these inputs, then each accepted reading's.
void apply(const Rule& rule, const Terms& inputs, std::size_t members, const Evidence& standing, const Weights& weights,
           Terms& results, bool with_readings = true);

}  // namespace rfaudit
