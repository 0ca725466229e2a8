// Keeps running totals as outcomes stream past.
#include "plugins/formats/summary.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "plugins/formats/wording.hpp"
#include "plugins/pipeline/application.hpp"

namespace rfaudit {
namespace {

constexpr std::size_t worst_shown = 20;

bool is_worse(const Summary::Troubled& one, const Summary::Troubled& other) {
    if (one.verdict != other.verdict) return urgency_rank(one.verdict) < urgency_rank(other.verdict);
    return one.errors > other.errors;
}

}  // namespace

Tally tally_of(const Outcome& outcome) {
    Tally tally;
    for (const Claim& claim : outcome.audit.claims) {
        if (claim.status != Status::unverifiable) ++tally.checked;
        if (claim.status == Status::wrong) ++tally.wrong;
    }
    for (std::size_t at = 0; at < outcome.audit.findings.size(); ++at) {
        const Finding& finding = outcome.audit.findings[at];
        if (is_correction(finding)) {
            ++tally.corrections;
        } else if (outcome.reviews.at(at).waived) {
            ++tally.waived;
        } else if (finding.severity == Severity::warning) {
            ++tally.warnings;
        } else if (finding.severity == Severity::error) {
            ++tally.errors;
            if (finding.claim && outcome.audit.claims.at(*finding.claim).status == Status::wrong)
                ++tally.errors_in_numbers;
        }
    }
    return tally;
}

Spot spot_of(const Place& place) {
    return {place.page, place.line, place.excerpt.begin, place.excerpt.text};
}

std::vector<const Claim*> unverified_beside_gaps(const Audit& audit) {
    std::set<Spot> gaps;
    for (const Gap& gap : audit.gaps) gaps.insert(spot_of(gap.place));
    std::vector<const Claim*> claims;
    for (const Claim& claim : audit.claims) {
        if (claim.status == Status::unverifiable && !gaps.contains(spot_of(claim.place))) claims.push_back(&claim);
    }
    return claims;
}

std::size_t urgency_rank(Verdict verdict) {
    return static_cast<std::size_t>(std::ranges::find(verdicts_by_urgency, verdict) - verdicts_by_urgency.begin());
}

void Summary::add(const Outcome& outcome) {
    const Verdict verdict = outcome.audit.verdict;
    const Tally tally = tally_of(outcome);
    ++by_rank_.at(urgency_rank(verdict));
    errors_ = errors_ || tally.errors > 0;
    warnings_ = warnings_ || tally.warnings > 0;
    use_waivers(outcome.reviews);
    if (verdict == Verdict::consistent || verdict == Verdict::nothing_to_check) return;

    gaps_ = gaps_ || !outcome.audit.gaps.empty();
    ++troubled_;
    const Troubled entry{outcome.path, verdict, tally.errors};
    worst_.insert(std::ranges::upper_bound(worst_, entry, is_worse), entry);
    if (worst_.size() > worst_shown) worst_.pop_back();
}

void Summary::add(const ApplicationOutcome& application) {
    bool is_mismatched = false;
    for (std::size_t at = 0; at < application.reviews.size(); ++at) {
        const Severity severity = application.compared.findings.at(at).severity;
        if (application.reviews[at].waived || severity == Severity::note) continue;
        (severity == Severity::error ? errors_ : warnings_) = true;
        is_mismatched = true;
    }
    ++applications_;
    if (is_mismatched) ++mismatched_;
    gaps_ = gaps_ || std::ranges::any_of(application.compared.gaps, &Uncompared::unread);
    use_waivers(application.reviews);
}

void Summary::use_waivers(const std::vector<Review>& reviews) {
    for (const Review& review : reviews) {
        if (!review.waived) continue;
        std::erase_if(stale_, [&](const Waiver& waiver) { return waiver.fingerprint == review.fingerprint; });
    }
}

std::size_t Summary::documents() const {
    return std::accumulate(by_rank_.begin(), by_rank_.end(), std::size_t{0});
}

std::string Summary::sentence(const Messages& messages) const {
    std::vector<std::string> verdicts;
    for (const Verdict verdict : verdicts_by_urgency) {
        if (count(verdict) == 0) continue;
        verdicts.push_back(messages.say(std::string("output.summary.") + name_of(verdict),
                                        {{"count", std::to_string(count(verdict))}}));
    }
    const std::string audited =
        joined({counted(messages, "count.documents", documents()), joined(verdicts, ", ")}, ": ");
    const std::string mismatched = messages.say("application.mismatched", {{"count", std::to_string(mismatched_)}});
    const std::string compared =
        joined({counted(messages, "application.count", applications_), mismatched_ > 0 ? mismatched : ""}, ": ");
    return joined({applications_ > 0 ? compared : "", audited,
                   skipped_.empty() ? "" : counted(messages, "count.skipped", skipped_.size())},
                  "; ") +
           '.';
}

int Summary::exit_code(FailOn fail_on) const {
    if (count(Verdict::unreadable) + count(Verdict::incomplete) > 0) return exit_code::not_read;
    if ((fail_on != FailOn::never && errors_) || (fail_on == FailOn::warning && warnings_)) return exit_code::findings;
    // Errors that are let pass must not take a report's unread pages with them.
    return gaps_ ? exit_code::not_read : exit_code::clean;
}

}  // namespace rfaudit
