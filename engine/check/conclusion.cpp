// Judges each row's Pass, each printed comparison and the overall statement.
#include <fmt/core.h>

#include "engine/check/findings.hpp"

namespace rfaudit {
namespace {

std::string label_of(const Fact& fact, const Ledger& ledger) {
    std::string label = ledger.entries[fact.record].record->label;
    for (const Fact& other : ledger.facts_of(fact.record)) {
        if (other.senses.empty() || !other.sense().quantity->from_bands || !other.reading->keyed) continue;
        return (label.empty() ? "" : label + ", ") + with_unit(other.reading->text, *other.sense().unit);
    }
    return label.empty() ? fact.reading->label : label;
}

const Rule* deciding_rule(const Assessment& assessment, const Ledger& ledger) {
    const TermPtr& limit = assessment.limit_term;
    const TermPtr& derived = limit->source == Source::printed ? limit->fact->source().term : limit;
    return derived ? rule_of(*derived, ledger) : assessment.term->rule;
}

Exposure exposure_of(const Assessment& assessment, const Ledger& ledger) {
    const Fact& fact = *assessment.fact;
    const Unit& unit = *assessment.unit;
    const Rule* rule = deciding_rule(assessment, ledger);
    Exposure exposure{label_of(fact, ledger),
                      fact.reading->place,
                      assessment.quantity->name,
                      unit.id,
                      std::nullopt,
                      unit.from_base(assessment.value),
                      unit.from_base(assessment.limit),
                      assessment.margin_db(),
                      assessment.passes(),
                      rule != nullptr ? rule->id : ""};
    if (fact.is(assessment.quantity->root()) && std::isfinite(unit.from_base(fact.base())))
        exposure.stated = unit.from_base(fact.base());
    return exposure;
}

class ConclusionJudge {
  public:
    ConclusionJudge(const Ledger& ledger, Audit& audit)
        : ledger_(ledger), messages_(ledger.rules.messages), audit_(audit) {}

    void judge(const std::vector<Assessment>& assessments) {
        Conclusion& conclusion = audit_.conclusion;
        conclusion.stated = ledger_.report.stated;
        conclusion.place = ledger_.report.stated_place;
        for (const Assessment& assessment : assessments) {
            const Exposure exposure = exposure_of(assessment, ledger_);
            if (!std::isfinite(exposure.recomputed) || !std::isfinite(exposure.limit)) continue;
            if (!conclusion.worst || exposure.margin_db < audit_.exposures[*conclusion.worst].margin_db)
                conclusion.worst = audit_.exposures.size();
            audit_.exposures.push_back(exposure);
            judge_row(assessment);
        }
        judge_comparisons();
        conclusion.holds = holds();
    }

  private:
    void add(const char* rule, Severity severity, const char* key, const Assessment& assessment) {
        const Rule* deciding = deciding_rule(assessment, ledger_);
        const std::string message = messages_.say(key, {{"name", assessment.quantity->name},
                                                        {"value", with_unit(assessment.value, *assessment.unit)},
                                                        {"limit", with_unit(assessment.limit, *assessment.unit)},
                                                        {"margin", fmt::format("{:.2f}", -assessment.margin_db())},
                                                        {"label", assessment.omitted}});
        audit_.findings.push_back(
            {rule, severity, assessment.fact->reading->place, message, deciding != nullptr ? deciding->cites : ""});
    }

    void judge_row(const Assessment& assessment) {
        const Stated row =
            assessment.admitted ? Stated::does_not_comply : ledger_.entries[assessment.fact->record].record->stated;
        const Stated overall = ledger_.report.stated;
        if (assessment.passes()) {
            ++passing_;
            return;
        }
        if (!assessment.firm) {
            ++doubtful_;
            if (row == Stated::does_not_comply || overall == Stated::does_not_comply) return;
            return add("conclusion.doubtful", Severity::warning, "conclusion.doubtful", assessment);
        }
        ++exceeding_;
        if (row == Stated::does_not_comply || (row == Stated::none && overall == Stated::does_not_comply)) return;
        ++unadmitted_;
        const char* key = !assessment.omitted.empty()   ? "conclusion.omitted"
                          : assessment.by_rounding      ? "conclusion.exceeds-rounded"
                          : overall == Stated::complies ? "conclusion.exceeds"
                          : row == Stated::complies     ? "conclusion.row"
                                                        : "conclusion.exceeds-unstated";
        add("conclusion.exceeds-limit", Severity::error, key, assessment);
    }

    // Judged on the printed numbers: whether those are right is a matter for their claims.
    void judge_comparisons() {
        for (std::size_t record = 0; record < ledger_.entries.size(); ++record) {
            const auto facts = ledger_.facts_of(record);
            for (const Comparison& comparison : ledger_.entries[record].record->comparisons) {
                judge_comparison(facts[comparison.lesser], facts[comparison.greater]);
            }
        }
    }

    void judge_comparison(const Fact& lesser, const Fact& greater) {
        const auto is_result = [](const Fact& fact) { return fact.source().term != nullptr; };
        if (lesser.senses.empty() || greater.senses.empty() || lesser.reading->scanned) return;
        const bool is_limit = greater.sense().quantity->is_limit || lesser.sense().quantity->is_limit;
        if (lesser.sense().unit->dimension != greater.sense().unit->dimension || (!is_limit && !is_result(lesser)))
            return;
        const double low = lesser.sense().unit->to_base(lesser.number.value - lesser.number.last_place / 2);
        // To one decimal, 3.04 is not above 3.0.
        const double high = greater.sense().unit->to_base(
            greater.number.value + (greater.number.has_decimals() ? greater.number.last_place / 2 : 0));
        if (low <= high) return;
        const auto shown = [](const Fact& fact) { return with_unit(stated_text(fact), *fact.sense().unit); };
        audit_.findings.push_back(
            {"conclusion.comparison", Severity::error, lesser.reading->place,
             messages_.say("conclusion.comparison", {{"lesser", shown(lesser)}, {"greater", shown(greater)}})});
    }

    [[nodiscard]] bool has_unchecked_result() const {
        return std::ranges::any_of(ledger_.facts, [](const Fact& fact) {
            return fact.status == Status::unverifiable && fact.sense().quantity->essential;
        });
    }

    std::optional<bool> holds() {
        const Stated stated = ledger_.report.stated;
        if (stated == Stated::none) return std::nullopt;
        if (unadmitted_ > 0) return false;
        if (stated == Stated::does_not_comply && exceeding_ + doubtful_ > 0) return true;
        if (passing_ == 0 || doubtful_ > 0 || has_unchecked_result()) return std::nullopt;
        if (stated == Stated::complies) return true;
        // It may rest on something that was not read, so it is questioned and not failed.
        audit_.findings.push_back({"conclusion.needless", Severity::warning, ledger_.report.stated_place,
                                   messages_.say("conclusion.needless")});
        return std::nullopt;
    }

    const Ledger& ledger_;
    const Messages& messages_;
    Audit& audit_;
    std::size_t passing_ = 0;
    std::size_t doubtful_ = 0;
    std::size_t exceeding_ = 0;
    std::size_t unadmitted_ = 0;
};

}  // namespace

void add_conclusion(const Ledger& ledger, const std::vector<Assessment>& assessments, Audit& audit) {
    ConclusionJudge(ledger, audit).judge(assessments);
}

}  // namespace rfaudit
