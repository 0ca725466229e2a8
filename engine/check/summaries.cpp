// A summary repeats results, or gives the highest of them.
#include "engine/check/judge.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t members_shown = 4;

const Rule* summary_rule(const Quantity& quantity, const Ledger& ledger) {
    for (const Rule* rule : ledger.rules_for(quantity)) {
        const bool is_summary =
            rule->pieces.front().formula.root.op == Op::highest && rule->inputs.front() == rule->gives;
        if (is_summary && rule->gives->is_a(quantity)) return rule;
    }
    return nullptr;
}

// The rows worked out for the summary's own radio, highest first.
Terms results_behind(const Fact& summary, const Quantity& quantity, const Ledger& ledger) {
    const Scope anywhere(ledger, summary.record, nullptr);
    const auto& bands = ledger.entries[summary.record].bands;
    Terms results;
    for (const Fact* fact : ledger.family(quantity)) {
        const auto& its_bands = ledger.entries[fact->record].bands;
        const bool same_radio =
            bands.empty() || !ledger.in_row(summary) || (!its_bands.empty() && its_bands.front() == bands.front());
        const bool is_worked =
            fact->term && ledger.in_row(*fact) && ledger.table_of(fact->record) != ledger.table_of(summary.record);
        if (!is_worked || !same_radio || fact->depends_on(summary) || conflict(*fact, summary)) continue;
        if (TermPtr term = anywhere.offer(*fact, quantity)) results.push_back(std::move(term));
    }
    std::ranges::stable_sort(results, std::greater<>(), [](const TermPtr& term) { return term->value.value; });
    return results;
}

// Head and body, or two sub-bands, have a highest value each; which rows are whose cannot be told.
bool is_only_summary(const Fact& summary, const Terms& results, const Ledger& ledger) {
    const auto in_other_table = [&](const TermPtr& term) {
        return ledger.table_of(term->fact->record) != ledger.table_of(results.front()->fact->record);
    };
    const auto is_rival = [&](const Fact* other) {
        return other != &summary && other->reading->highest && !other->term &&
               other->reading->place.page == summary.reading->place.page &&
               (!ledger.in_row(summary) || ledger.entries[other->record].bands == ledger.entries[summary.record].bands);
    };
    return ledger.in_row(summary) && std::ranges::none_of(results, in_other_table) &&
           std::ranges::none_of(ledger.family(*summary.sense().quantity), is_rival);
}

void judge_highest(Fact& summary, const Rule& rule, Ledger& ledger) {
    Terms results = results_behind(summary, *rule.gives, ledger);
    const bool names_radio = !ledger.entries[summary.record].bands.empty();
    if (results.empty() || (summary.original != nullptr && !(names_radio && is_only_summary(summary, results, ledger))))
        return;
    // A value that is no row's may be a sum, or from another report, unless the summary says whose it is.
    if (!names_radio && !rule.gives->essential) return;
    results.resize(std::min(results.size(), members_shown));
    Terms highest;
    apply(rule, results, results.size(), {}, highest);
    if (highest.empty()) return;
    const Status status = fit_of(summary.number, *summary.sense().unit, highest.front()->value);
    if (status == Status::ok || !summary.number.has_decimals()) return;
    summary.original = nullptr;
    summary.missing = nullptr;
    summary.cause = likely_cause(summary, {summary.sense(), highest.front()}, {}, ledger);
    ledger.settle(summary, summary.sense(), status, highest.front());
}

}  // namespace

void judge_summaries(Ledger& ledger) {
    for (Fact& fact : ledger.facts) {
        if (fact.senses.empty() || fact.term || fact.unreproduced) continue;
        const bool may_repeat = fact.missing != nullptr || (fact.reading->operand && fact.number.has_decimals());
        if (fact.original == nullptr && may_repeat && link_restatement(fact, ledger)) {
            fact.status.reset();
            fact.missing = nullptr;
        }
        if (!fact.reading->highest || fact.sense().trust != Trust::named || (fact.used && fact.original == nullptr))
            continue;
        if (const Rule* rule = summary_rule(*fact.sense().quantity, ledger)) judge_highest(fact, *rule, ledger);
    }
}

}  // namespace rfaudit
