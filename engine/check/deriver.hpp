// Finds every way in which the rules can produce a quantity from what a record can see, printed or not.
#pragma once

#include <map>

#include "engine/check/scope.hpp"

namespace rfaudit {

class Deriver {
  public:
    Deriver(const Ledger& ledger, std::size_t record, const Fact* target = nullptr,
            std::size_t kin_reach = Scope::full_reach)
        : scope_(ledger, record, target, kin_reach) {}

    [[nodiscard]] const Scope& scope() const { return scope_; }

    // Every application of a rule, the least far-fetched first.
    const Terms& results(const Rule& rule);
    // Printed values of a quantity, and unprinted ones from rules below a step; the least far-fetched first.
    const Terms& offers(const Quantity& quantity, int below_step = any_step);
    // The likeliest value of a quantity, or null.
    TermPtr likeliest(const Quantity& quantity);
    // An input for want of which a rule gives nothing.
    const Quantity* missing_for(const Rule& rule);

    static constexpr int any_step = 1'000'000;

  private:
    const Terms& printed(const Quantity& quantity);
    [[nodiscard]] bool is_barred(const Rule& rule) const;
    void combine(const Rule& rule, const Standing& standing, Terms& results);

    Scope scope_;
    std::map<const Rule*, Terms> results_;
    std::map<const Quantity*, Terms> printed_;
    std::map<std::pair<const Quantity*, int>, Terms> offers_;
};

// Appends the rule's result on these inputs, and that of each accepted reading.
void apply(const Rule& rule, const Terms& inputs, std::size_t members, const Standing& standing, Terms& results);

// A set of terms that a sum may run over.
struct Group {
    Terms members;
    Standing standing;
    bool local = false;        // the layout says that these are the members
    std::uint64_t layout = 0;  // equal for groups that are chosen in the same way
};

// The sets of values that a rule's sum could be of: in the record, in the rows that the target spans, or elsewhere.
std::vector<Group> groups_for(const Rule& rule, const Scope& scope);

}  // namespace rfaudit
