#include "engine/check/check.hpp"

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

Verdict verdict_of(const Audit& audit) {
    if (audit.conclusion.holds == false) return Verdict::conclusion_fails;
    const auto is_error = [](const Finding& finding) { return finding.severity == Severity::error; };
    const auto is_amiss = [](const Claim& claim) { return claim.status == Status::rounding; };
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
    if (report.about_exposure && audit.exposures.empty() && audit.gaps.empty()) {
        audit.gaps.push_back({{}, rules.messages.say(audit.claims.empty() ? "gap.nothing" : "gap.no-result")});
    }
    std::ranges::stable_sort(audit.findings, {}, [](const Finding& finding) {
        return std::tuple(finding.severity, finding.place.page, finding.place.line);
    });
    audit.verdict = verdict_of(audit);
    return audit;
}

}  // namespace rfaudit
