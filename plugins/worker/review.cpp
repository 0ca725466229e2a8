// A fingerprint is made of what a finding is about and never of where it stands: it outlives a new file name or an
// added page, and lapses when one of its numbers changes.
#include "plugins/worker/review.hpp"

#include <fmt/core.h>
#include <re2/re2.h>

#include <algorithm>
#include <map>
#include <set>

#include "plugins/formats/summary.hpp"
#include "plugins/pipeline/digest.hpp"
#include "plugins/pipeline/waivers.hpp"

namespace rfaudit {
namespace {

std::string without_blanks(std::string text) {
    std::erase_if(text, [](char letter) { return letter == ' ' || letter == '\t' || letter == '\n'; });
    return text;
}

// The wording may be changed in a pack, and page numbers shift; the other numbers are the finding.
std::string numbers_in(std::string_view message) {
    static const RE2 number(R"((?i)(?:page|line|paragraph)s? \d+(?:[–-]\d+)?|(\d+(?:\.\d+)?))");
    std::string numbers;
    re2::StringPiece rest(message.data(), message.size());
    for (std::string found; RE2::FindAndConsume(&rest, number, &found);) {
        if (!found.empty()) numbers += found + ' ';
    }
    return numbers;
}

std::string subject_of(const Finding& finding, const Audit& audit) {
    const Excerpt& excerpt = finding.place.excerpt;
    std::string subject = fmt::format("{}\n{}\n{}\n{}\n", finding.rule, name_of(finding.severity), audit.fcc_id,
                                      without_blanks(excerpt.row));
    if (!finding.claim) return subject + numbers_in(finding.message) + without_blanks(excerpt.text);
    const Claim& claim = audit.claims.at(*finding.claim);
    std::multiset<std::string> inputs;
    for (const ClaimInput& input : claim.inputs) inputs.insert(input.stated + input.unit);
    subject += claim.stated + claim.unit;
    for (const std::string& input : inputs) subject += '\n' + input;
    return subject;
}

}  // namespace

void review(Outcome& outcome, const std::vector<Waiver>& waivers, const std::vector<std::string>& ignored_rules) {
    Audit& audit = outcome.audit;
    std::map<std::string, int> occurrences;
    bool error_stands = false;
    for (Finding& finding : std::exchange(audit.findings, {})) {
        const std::string subject = subject_of(finding, audit);
        Review decision{sha256(fmt::format("{}\n{}", subject, ++occurrences[subject])).substr(0, fingerprint_digits)};
        if (const auto waiver = std::ranges::find(waivers, decision.fingerprint, &Waiver::fingerprint);
            waiver != waivers.end()) {
            decision.waived = true;
            decision.reason = waiver->reason;
        } else if (!is_correction(finding) &&
                   std::ranges::any_of(ignored_rules, [&](const auto& rule) { return covers(rule, finding.rule); })) {
            ++outcome.ignored;
            continue;
        }
        error_stands = error_stands || (finding.severity == Severity::error && !decision.waived);
        audit.findings.push_back(std::move(finding));
        outcome.reviews.push_back(std::move(decision));
    }
    // These two verdicts outrank `incomplete`. With their errors set aside, the gaps are what remains to be seen.
    const bool had_errors = audit.verdict == Verdict::conclusion_fails || audit.verdict == Verdict::discrepancies;
    const bool set_aside = outcome.ignored > 0 || std::ranges::any_of(outcome.reviews, &Review::waived);
    if (had_errors && set_aside && !error_stands && !audit.gaps.empty()) audit.verdict = Verdict::incomplete;
}

}  // namespace rfaudit
