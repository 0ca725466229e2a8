// What every format does with an application unless it has a form of its own for it.
#include "plugins/formats/writer.hpp"

#include "plugins/formats/application_wording.hpp"

namespace rfaudit {
namespace {

// An exhibit with none of its own results.
Outcome bare(const Outcome& exhibit, Verdict verdict) {
    const Audit& audit = exhibit.audit;
    return {
        .path = exhibit.path,
        .container = exhibit.container,
        .format = exhibit.format,
        .audit = {
            .verdict = verdict, .pages = audit.pages, .fcc_id = audit.fcc_id, .report_number = audit.report_number}};
}

}  // namespace

std::string Writer::compared(const ApplicationOutcome& application) {
    const ApplicationWording wording(messages(), application);
    std::string text;
    for (std::size_t at = 0; at < application.reviews.size(); ++at) {
        const Mismatch& mismatch = application.compared.findings[at];
        const Citation& ours = mismatch.places.front();
        Outcome outcome = bare(application.exhibit(ours.exhibit), wording.verdict());
        Finding& finding = outcome.audit.findings.emplace_back(
            Finding{mismatch.rule, mismatch.severity, ours.fact.place,
                    mismatch.message + " (" + wording.where(mismatch.places.back()) + ')', mismatch.cites});
        if (mismatch.reworked) {
            outcome.audit.exposures.push_back(*mismatch.reworked);
            finding.exposure = 0;
        }
        outcome.reviews.push_back(application.reviews[at]);
        text += add(outcome);
    }
    Outcome whole{.path = application.path,
                  .audit = {.verdict = wording.verdict(), .fcc_id = application.compared.fcc_id}};
    for (const Uncompared& gap : application.compared.gaps) whole.audit.gaps.push_back({.reason = gap.reason});
    return whole.audit.gaps.empty() ? text : text + add(whole);
}

std::string Writer::take(const ApplicationOutcome& application, Summary& summary) {
    std::string text;
    for (const Outcome& document : application.documents) {
        if (!document.only_contents) text += take(document, summary);
    }
    summary.add(application);
    return text + compared(application);
}

}  // namespace rfaudit
