#include "engine/check/check.hpp"

#include <set>

#include "engine/check/findings.hpp"
#include "engine/check/judge.hpp"

namespace rfaudit {
namespace {

Supplied supplied_by(const std::string& given, const Rulebook& rules) {
    const auto equals = given.find('=');
    const Quantity* quantity = equals == std::string::npos ? nullptr : rules.quantity(given.substr(0, equals));
    if (quantity == nullptr) throw std::invalid_argument("'" + given + "' is not QUANTITY=VALUE, as in distance=20cm");
    return {quantity, rules.measure(std::string_view(given).substr(equals + 1), *quantity)};
}

std::vector<Supplied> supplied_by(const Assumptions& assumptions, const Rulebook& rules) {
    std::vector<Supplied> supplied;
    supplied.reserve(assumptions.given.size());
    for (const std::string& given : assumptions.given) supplied.push_back(supplied_by(given, rules));
    return supplied;
}

// A row with a power and no checked result, beside a figure that nothing explains, holds an unread calculation.
void add_unknown_columns(const Ledger& ledger, Audit& audit) {
    std::set<int> reported;
    for (const Fact& fact : ledger.facts) {
        const bool is_unknown =
            !fact.senses.empty() && fact.sense().trust == Trust::guessed && !fact.status && fact.original == nullptr;
        if (!is_unknown || !ledger.in_row(fact) || fact.number.last_place > 0.05 ||
            reported.contains(fact.reading->series))
            continue;
        const auto row = ledger.facts_of(fact.record);
        const auto is_power = [](const Fact& each) {
            return !each.senses.empty() && each.is(each.sense().quantity->root()) && each.sense().quantity->is_tuned();
        };
        const auto is_result = [](const Fact& each) {
            return each.status && (each.sense().quantity->limit != nullptr || each.sense().quantity->is_limit);
        };
        const auto is_unread = [](const Fact& each) {
            return !each.senses.empty() && each.sense().trust == Trust::guessed && !each.status;
        };
        const bool is_mostly_unread = ledger.report.about_exposure && std::ranges::count_if(row, is_unread) >= 4;
        if ((std::ranges::none_of(row, is_power) && !is_mostly_unread) || std::ranges::any_of(row, is_result)) continue;
        reported.insert(fact.reading->series);
        audit.gaps.push_back(
            {fact.reading->place, ledger.rules.messages.say(
                                      "gap.unknown", {{"stated", stated_text(fact)}, {"label", fact.reading->label}})});
    }
}

Verdict verdict_of(const Audit& audit) {
    if (audit.conclusion.holds == false) return Verdict::conclusion_fails;
    const auto is_error = [](const Finding& finding) { return finding.severity == Severity::error; };
    const auto is_amiss = [](const Claim& claim) { return claim.status == Status::rounding; };
    // A slip of rounding alone must not hide that something was not read.
    if (std::ranges::any_of(audit.findings, is_error)) return Verdict::discrepancies;
    if (!audit.gaps.empty()) return Verdict::incomplete;
    if (std::ranges::any_of(audit.claims, is_amiss)) return Verdict::discrepancies;
    return audit.claims.empty() && audit.exposures.empty() ? Verdict::nothing_to_check : Verdict::consistent;
}

}  // namespace

void validate(const Assumptions& assumptions, const Rulebook& rules) {
    supplied_by(assumptions, rules);
}

Audit check(const Report& report, const Rulebook& rules, const Assumptions& assumptions) {
    Audit audit{.pages = report.pages,
                .fcc_id = report.fcc_id,
                .report_number = report.report_number,
                .findings = report.notices,
                .gaps = report.gaps,
                .tables = report.tables};
    Ledger ledger(report, rules, supplied_by(assumptions, rules));
    judge_numbers(ledger);
    add_claims(ledger, audit);
    const auto assessments = assess(ledger);
    add_conclusion(ledger, assessments, audit);
    add_method_warnings(ledger, assessments, audit);
    // Right conversions alone do not make a report's exposure calculation checked.
    const auto is_solved_for = [](const Fact& fact) {
        return fact.term && (fact.sense().quantity->is_solved_for() || fact.sense().quantity->may_be_stricter);
    };
    if (report.about_exposure && audit.exposures.empty() && audit.gaps.empty() &&
        std::ranges::none_of(ledger.facts, is_solved_for)) {
        audit.gaps.push_back({{}, rules.messages.say(audit.claims.empty() ? "gap.nothing" : "gap.no-result")});
    }
    add_unknown_columns(ledger, audit);
    std::ranges::stable_sort(audit.findings, {}, [](const Finding& finding) {
        return std::tuple(finding.severity, finding.place.page, finding.place.line);
    });
    audit.verdict = verdict_of(audit);
    return audit;
}

}  // namespace rfaudit
