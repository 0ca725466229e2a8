// The winner's lines add up to its score, and the runner-up's to how far it falls short.
#include "plugins/formats/reasons.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "plugins/formats/notation.hpp"
#include "plugins/formats/wording.hpp"

namespace rfaudit {
namespace {

constexpr double least_shown = 0.05;  // less would print as 0.0

struct Contribution {
    double points = 0;
    std::string says;
};

class Reasons {
  public:
    Reasons(const Messages& messages, const Rulebook* rules) : messages_(messages), rules_(rules) {}

    // Lists what `candidate` has more or less of than `other`.
    void add(const char* key, const WeighedCandidate& candidate, const WeighedCandidate& other) {
        lines_.push_back(messages_.say(key, {{"what", what_is(candidate)},
                                             {"share", fmt::format("{:.1f}", 100 * candidate.share)},
                                             {"score", fmt::format("{:.1f}", candidate.score)}}));
        if (!candidate.working.empty()) lines_.push_back("  " + pretty_formula(candidate.working));
        for (const auto& [points, says] : differences(candidate, other))
            lines_.push_back(fmt::format("  {:+6.1f}  {}", points, says));
    }

    std::vector<std::string> lines() && { return std::move(lines_); }

  private:
    [[nodiscard]] std::string what_is(const WeighedCandidate& candidate) const {
        const Quantity* quantity = rules_ != nullptr ? rules_->quantity(candidate.quantity) : nullptr;
        const auto unless_empty = [&](const char* key, const std::string& value) {
            return value.empty() ? "" : messages_.say(key, {{"value", value}});
        };
        const std::string detail = joined(
            {quantity != nullptr ? quantity->name : candidate.quantity,
             unless_empty("explain.unit", pretty_unit(candidate.unit)), unless_empty("explain.rule", candidate.rule)},
            " ");
        return joined({worded(messages_, "outcome.", candidate.outcome), detail}, ": ");
    }

    [[nodiscard]] std::vector<Contribution> differences(const WeighedCandidate& candidate,
                                                        const WeighedCandidate& other) const {
        struct Balance {
            double points = 0;
            double amount = 0;  // the candidate's own
        };
        std::map<std::string, Balance> balances;
        for (const WeighedEvidence& evidence : candidate.evidence) {
            balances[evidence.name].points += evidence.amount * evidence.weight;
            balances[evidence.name].amount += evidence.amount;
        }
        for (const WeighedEvidence& evidence : other.evidence)
            balances[evidence.name].points -= evidence.amount * evidence.weight;

        std::vector<Contribution> found{{candidate.digits - other.digits, messages_.say("explain.digits")}};
        for (const auto& [name, balance] : balances) found.push_back({balance.points, wording(name, balance.amount)});
        std::erase_if(found, [](const Contribution& one) { return !(std::abs(one.points) >= least_shown); });
        std::ranges::stable_sort(found, std::greater<>(), [](const Contribution& one) { return std::abs(one.points); });
        return found;
    }

    [[nodiscard]] std::string wording(const std::string& name, double amount) const {
        std::string text = worded(messages_, "evidence.", name);
        const std::string times = fmt::format("{:.3g}", amount);
        if (times == "1") return text;
        return messages_.say(amount == 0 ? "explain.absent" : "explain.amount",
                             {{"evidence", text}, {"amount", times}});
    }

    const Messages& messages_;
    const Rulebook* rules_;
    std::vector<std::string> lines_;
};

}  // namespace

std::vector<std::string> reasons_for(const Explanation& explanation, const Messages& messages, const Rulebook* rules) {
    const std::vector<WeighedCandidate>& candidates = explanation.candidates;
    Reasons reasons(messages, rules);
    if (!candidates.empty()) reasons.add("explain.winner", candidates[0], {});
    if (candidates.size() > 1) reasons.add("explain.runner-up", candidates[1], candidates[0]);
    return std::move(reasons).lines();
}

}  // namespace rfaudit
