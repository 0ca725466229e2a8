#include "plugins/serve/open_review.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "plugins/serve/response.hpp"

namespace rfaudit::workbench {
namespace {

std::size_t weight_of(const HeldDocument& document) {
    return document.bytes.size() + document.as_read.size() + document.pages.size();
}

bool is_current(const HeldDocument& document, const Auditing& auditing) {
    const std::vector<Waiver>& waivers = auditing.auditor.waivers();
    const auto stands = [&](const Review& review) {
        const auto waiver = std::ranges::find(waivers, review.fingerprint, &Waiver::fingerprint);
        return review.reason == (waiver != waivers.end() ? waiver->reason : "");
    };
    return document.rules_sha256 == auditing.trail.rules_sha256 &&
           std::ranges::all_of(document.outcome.reviews, stands);
}

Outcome audited_again(const HeldDocument& document, Request request, const Work& work) {
    Outcome outcome = work.auditor().audit(std::move(request), work.cancellation);
    outcome.container = document.outcome.container;
    return outcome;
}

}  // namespace

Request HeldDocument::request(Extras extras) const {
    return {.path = outcome.path, .bytes = bytes, .extras = extras, .corrections = corrections, .as_read = as_read};
}

OpenReview::~OpenReview() {
    for (const HeldDocument& document : documents_) all_bytes_ -= weight_of(document);
}

void OpenReview::hold(Outcome outcome, std::string bytes, bool as_exhibit, const Work& work) {
    HeldDocument document{.as_read = std::exchange(outcome.view.as_read, {}),
                          .pages = std::exchange(outcome.view.pages, {}),
                          .rules_sha256 = work.auditing->trail.rules_sha256,
                          .as_exhibit = as_exhibit};
    if (document.was_read()) document.bytes = std::move(bytes);
    document.outcome = std::move(outcome);
    const std::scoped_lock lock(mutex);
    if (documents_.size() == most_documents)
        throw Refusal(HttpStatus::too_large, fmt::format("a review holds at most {} files", most_documents));
    if (all_bytes_ + weight_of(document) > most_bytes)
        throw Refusal(HttpStatus::busy, fmt::format("the open reviews hold {} GiB; close one", most_bytes >> 30U));
    all_bytes_ += weight_of(document);
    document.id = ++last_id_;
    documents_.push_back(std::move(document));
    compared_by_.reset();
}

void OpenReview::take(HeldDocument& document, Outcome outcome, const Work& work) {
    document.outcome = std::move(outcome);
    document.rules_sha256 = work.auditing->trail.rules_sha256;
    document.as_exhibit = is_application;
    compared_by_.reset();
}

void OpenReview::add(Request file, const Work& work) {
    file.extras = for_the_page();
    const bool as_exhibit = file.extras.exhibit;
    std::string outermost = file.bytes.value_or("");
    std::optional<Request> only = std::move(file);
    const auto deliver = [&](Outcome outcome) {
        std::string bytes = std::exchange(outcome.container.empty() ? outermost : outcome.view.bytes, {});
        if (!outcome.only_contents) hold(std::move(outcome), std::move(bytes), as_exhibit, work);
    };
    work.auditor().audit_all([&] { return std::exchange(only, {}); }, deliver, 1, work.cancellation);
}

std::list<HeldDocument>::iterator OpenReview::find(std::size_t id) {
    return std::ranges::find(documents_, document(id).id, &HeldDocument::id);
}

const HeldDocument& OpenReview::document(std::size_t id) const {
    const auto found = std::ranges::find(documents_, id, &HeldDocument::id);
    if (found == documents_.end()) throw Refusal(HttpStatus::not_found, "this review has no such document");
    return *found;
}

void OpenReview::remove(std::size_t id) {
    all_bytes_ -= weight_of(document(id));
    documents_.erase(find(id));
    compared_by_.reset();
}

void OpenReview::refresh(const Work& work) {
    for (HeldDocument& document : documents_) {
        const bool is_stale = !is_current(document, *work.auditing) || (is_application && !document.as_exhibit);
        if (document.was_read() && is_stale)
            take(document, audited_again(document, document.request(for_the_page()), work), work);
    }
    if (!is_application || documents_.empty()) return application_.reset();
    if (!application_ || compared_by_.lock() != work.auditing) application_ = results({}, work);
    compared_by_ = work.auditing;
}

void OpenReview::correct(std::size_t id, Corrections corrections, const Work& work) {
    HeldDocument& document = *find(id);
    if (!document.was_read()) throw Refusal(HttpStatus::bad_request, "nothing was read from this file to correct");
    Request request = document.request(for_the_page());
    request.corrections = corrections;
    Outcome outcome = audited_again(document, std::move(request), work);
    if (outcome.audit.verdict == Verdict::unreadable) throw Refusal(HttpStatus::bad_request, outcome.audit.error);
    document.corrections = std::move(corrections);
    take(document, std::move(outcome), work);
}

bool OpenReview::has_finding(const std::string& fingerprint) const {
    if (application_ && std::ranges::count(application_->reviews, fingerprint, &Review::fingerprint) > 0) return true;
    return std::ranges::any_of(documents_, [&](const HeldDocument& document) {
        return std::ranges::count(document.outcome.reviews, fingerprint, &Review::fingerprint) > 0;
    });
}

// The folder or archive that all the files came in, if there is one.
std::string OpenReview::folder_name() const {
    const std::string first = documents_.empty() ? "" : documents_.front().outcome.path;
    const std::string folder = first.substr(0, first.find('/'));
    const auto is_inside = [&](const HeldDocument& each) { return each.outcome.path.starts_with(folder + '/'); };
    return std::ranges::all_of(documents_, is_inside) ? folder : "files";
}

ApplicationOutcome OpenReview::results(Extras extras, const Work& work) const {
    extras.exhibit = is_application;
    std::vector<Outcome> outcomes;
    for (const HeldDocument& document : documents_) {
        const bool is_drawn_on = (extras.annotated_pdf || extras.pictures) && document.outcome.format == Format::pdf;
        outcomes.push_back(is_drawn_on ? audited_again(document, document.request(extras), work) : document.outcome);
    }
    if (!is_application) return {.documents = std::move(outcomes)};
    return compare_documents(work.auditor(), folder_name(), std::move(outcomes), 1, work.cancellation);
}

}  // namespace rfaudit::workbench
