// The exhibits are read in workers, and compared here from what was read. What to highlight and picture is known only
// then, so the PDFs that a finding cites go to a worker once more.
#include "plugins/pipeline/application.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "plugins/formats/application_wording.hpp"
#include "plugins/pipeline/digest.hpp"
#include "plugins/pipeline/files.hpp"
#include "plugins/pipeline/waivers.hpp"

namespace rfaudit {
namespace {

std::vector<Outcome> outcomes_of(const Auditor& auditor, std::vector<Request> requests, std::size_t jobs,
                                 const Cancellation* cancellation) {
    std::vector<Outcome> outcomes;
    std::size_t taken = 0;
    auditor.audit_all(
        [&] { return taken < requests.size() ? std::optional(std::move(requests[taken++])) : std::nullopt; },
        [&](Outcome outcome) { outcomes.push_back(std::move(outcome)); }, jobs, cancellation);
    return outcomes;
}

// As for a report's findings, it is made of the figures, and not of the names of files or the numbers of pages.
std::string subject_of(const Mismatch& finding, const ApplicationOutcome& application) {
    std::string subject = fmt::format("{}\n{}\n{}\n{}", finding.rule, name_of(finding.severity),
                                      application.compared.fcc_id, finding.radio);
    for (const Citation& place : finding.places)
        subject +=
            fmt::format("\n{} {}{}", name_of(application.kind_of(place.exhibit)), place.fact.stated, place.fact.unit);
    return subject;
}

void review(ApplicationOutcome& application, const Auditor& auditor) {
    const auto is_ignored = [&](const std::string& rule) {
        return std::ranges::any_of(auditor.options().ignore,
                                   [&](const std::string& ignored) { return covers(ignored, rule); });
    };
    std::map<std::string, int> occurrences;
    for (Mismatch& finding : std::exchange(application.compared.findings, {})) {
        const std::string subject = subject_of(finding, application);
        Review decision{sha256(fmt::format("{}\n{}", subject, ++occurrences[subject])).substr(0, fingerprint_digits)};
        const auto waiver = std::ranges::find(auditor.waivers(), decision.fingerprint, &Waiver::fingerprint);
        if (waiver != auditor.waivers().end()) {
            decision = {decision.fingerprint, true, waiver->reason};
        } else if (is_ignored(finding.rule)) {
            ++application.ignored;
            continue;
        }
        application.compared.findings.push_back(std::move(finding));
        application.reviews.push_back(std::move(decision));
    }
    std::erase_if(application.compared.gaps,
                  [&](const Uncompared& gap) { return !gap.rule.empty() && is_ignored(gap.rule); });
}

// The places in one exhibit that errors and warnings cite.
struct Cited {
    std::vector<Mark> marks;
    std::vector<std::pair<std::size_t, std::size_t>> places;  // of each mark: its finding, and its place in that
};

Cited cited_in(std::size_t exhibit, const ApplicationOutcome& application, const Messages& messages) {
    constexpr Box corner{12, 12, 36, 26};
    const ApplicationWording wording(messages, application);
    Cited cited;
    for (std::size_t at = 0; at < application.reviews.size(); ++at) {
        const Mismatch& finding = application.compared.findings[at];
        const bool red = finding.severity == Severity::error && !application.reviews[at].waived;
        for (std::size_t index = 0; index < finding.places.size() && finding.severity != Severity::note; ++index) {
            const Place& place = finding.places[index].fact.place;
            if (finding.places[index].exhibit != exhibit) continue;
            cited.marks.push_back({std::max(place.page, 1), place.box.value_or(corner),
                                   red ? MarkColour::red : MarkColour::amber, "rfaudit: " + wording.standing(at),
                                   wording.comment(at)});
            cited.places.emplace_back(at, index);
        }
    }
    return cited;
}

void illustrate(ApplicationOutcome& application, const Auditor& auditor, std::size_t jobs,
                const Cancellation* cancellation) {
    std::vector<Request> requests;
    std::vector<std::function<void(Outcome&)>> takers;
    for (std::size_t exhibit = 0; exhibit < application.exhibits.size(); ++exhibit) {
        Outcome& document = application.documents[application.exhibits[exhibit]];
        std::string pdf = std::exchange(document.exhibit_pdf, {});
        const Cited cited = cited_in(exhibit, application, auditor.rules().messages);
        if (cited.marks.empty()) continue;
        if (!pdf.empty()) {
            requests.push_back(
                {.path = document.path, .bytes = std::move(pdf), .extras = {.pictures = true}, .marks = cited.marks});
            takers.emplace_back([&application, places = cited.places](Outcome& made) {
                for (Picture& picture : made.pictures) {
                    const auto [finding, place] = places.at(picture.finding);
                    if (!application.compared.findings[finding].places[place].fact.place.box) continue;
                    application.pictures.push_back({place, {finding, picture.area, std::move(picture.png)}});
                }
            });
        }
        if (document.annotated_pdf.empty()) continue;
        requests.push_back({.path = document.path,
                            .bytes = document.annotated_pdf,
                            .extras = {.annotated_pdf = true},
                            .marks = cited.marks});
        takers.emplace_back([&document](Outcome& made) {
            document.annotated_pdf = std::move(made.annotated_pdf);
            document.annotation_error = made.audit.error;
        });
    }
    std::vector<Outcome> made = outcomes_of(auditor, std::move(requests), jobs, cancellation);
    for (std::size_t at = 0; at < made.size(); ++at) takers.at(at)(made[at]);
}

}  // namespace

ExhibitKind ApplicationOutcome::kind_of(std::size_t index) const {
    const std::optional<Exhibit>& read = exhibit(index).exhibit;
    return read ? read->kind : ExhibitKind::other;
}

std::string ApplicationOutcome::name_of(std::size_t index) const {
    const std::string& whole = exhibit(index).path;
    const std::string folder = joined_path(path, "");
    return whole.starts_with(folder) ? whole.substr(folder.size()) : std::string(file_name(whole));
}

ApplicationOutcome audit_application(const Auditor& auditor, std::string name, std::vector<Request> files,
                                     std::size_t jobs, const Cancellation* cancellation) {
    for (Request& file : files) file.extras.exhibit = true;
    return compare_documents(auditor, std::move(name), outcomes_of(auditor, std::move(files), jobs, cancellation), jobs,
                             cancellation);
}

ApplicationOutcome compare_documents(const Auditor& auditor, std::string name, std::vector<Outcome> documents,
                                     std::size_t jobs, const Cancellation* cancellation) {
    ApplicationOutcome application{std::move(name), std::move(documents)};
    const Exhibit unread;
    std::vector<FiledExhibit> filed;
    for (std::size_t at = 0; at < application.documents.size(); ++at) {
        const Outcome& document = application.documents[at];
        if (document.only_contents || !document.skipped.empty()) continue;
        application.exhibits.push_back(at);
        filed.push_back(
            {application.name_of(filed.size()), document.exhibit ? &*document.exhibit : &unread, &document.audit});
    }
    application.compared = compare_exhibits(filed, auditor.rules());
    review(application, auditor);
    illustrate(application, auditor, jobs, cancellation);
    return application;
}

}  // namespace rfaudit
