#include "engine/verdict/check.hpp"

#include "engine/interpret/interpret.hpp"
#include "engine/verdict/findings.hpp"

namespace rfaudit {
namespace {

void add_explanations(Figures& figures, Audit& audit) {
    for (Figure& figure : figures.all) {
        if (figure.candidates.empty()) continue;
        audit.explanations.push_back({figure.reading->place, stated_text(figure), figure.number.value,
                                      figure.reading->label, std::move(figure.candidates)});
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
    supplied_by(assumptions.given, rules);
}

Audit check(const Report& report, const Rulebook& rules, const Assumptions& assumptions) {
    Audit audit{.pages = report.pages,
                .fcc_id = report.fcc_id,
                .report_number = report.report_number,
                .findings = report.notices,
                .gaps = report.gaps,
                .tables = report.tables};
    Figures figures(report, rules, supplied_by(assumptions.given, rules));
    interpret(figures, assumptions.explain);
    if (is_exposure_report(figures)) {
        const Evaluations evaluations = evaluate_device(figures);
        audit.device = describe_device(evaluations, figures);
        add_claims(figures, audit);
        add_method_warnings(evaluations, figures, audit);
        add_radios_left_out(evaluations, figures, audit);
        add_strays(evaluations, figures, audit);
        add_conclusion(evaluations, figures, audit);
        add_gaps(evaluations, figures, audit);
    }
    add_explanations(figures, audit);
    std::ranges::stable_sort(audit.findings, {}, [](const Finding& finding) {
        return std::tuple(finding.severity, finding.place.page, finding.place.line);
    });
    audit.verdict = verdict_of(audit);
    return audit;
}

}  // namespace rfaudit
