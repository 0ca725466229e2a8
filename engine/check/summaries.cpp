// A summary repeats results, or gives the highest of them.
#include "engine/check/judge.hpp"

namespace rfaudit {

void judge_summaries(Ledger& ledger) {
    for (Fact& fact : ledger.facts) {
        if (fact.missing == nullptr || !link_restatement(fact, ledger)) continue;
        fact.status.reset();
        fact.missing = nullptr;
    }
}

}  // namespace rfaudit
