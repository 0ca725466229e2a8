// The documents that a reviewer is working on. They are held in memory only, and go with the review.
#pragma once

#include <atomic>
#include <list>
#include <mutex>
#include <set>

#include "plugins/pipeline/application.hpp"
#include "plugins/serve/auditors.hpp"

namespace rfaudit::workbench {

struct HeldDocument {
    std::size_t id = 0;
    std::string bytes;
    std::string as_read;  // these two as in View
    std::string pages;
    Corrections corrections;
    Outcome outcome;
    std::string rules_sha256;  // of the rules that gave the outcome
    bool as_exhibit = false;   // whether it has what an application compares

    [[nodiscard]] bool was_read() const { return !as_read.empty(); }
    [[nodiscard]] Request request(Extras extras) const;
};

// What one request works with.
struct Work {
    std::shared_ptr<const Auditing> auditing;
    const Cancellation* cancellation = nullptr;

    [[nodiscard]] const Auditor& auditor() const { return auditing->auditor; }
    [[nodiscard]] const Messages& messages() const { return auditor().rules().messages; }
};

// Whoever calls holds the mutex, but for add(). Each refusal is a Refusal.
class OpenReview {
  public:
    static constexpr std::size_t most_documents = 2000;
    static constexpr std::size_t most_bytes = std::size_t{2} << 30U;  // of all reviews together

    // `all_bytes` counts what all reviews hold.
    explicit OpenReview(std::atomic<std::size_t>& all_bytes) : all_bytes_(all_bytes) {}
    OpenReview(const OpenReview&) = delete;
    OpenReview& operator=(const OpenReview&) = delete;
    ~OpenReview();

    // Audits a file and those inside it. Each is listed as soon as it is done.
    void add(Request file, const Work& work);
    void remove(std::size_t id);
    // Audits again whatever the store's templates and waivers would now judge otherwise, and compares exhibits.
    void refresh(const Work& work);
    void correct(std::size_t id, Corrections corrections, const Work& work);

    [[nodiscard]] const HeldDocument& document(std::size_t id) const;
    [[nodiscard]] const std::list<HeldDocument>& documents() const { return documents_; }
    // As of the last refresh(); none unless the review is of an application.
    [[nodiscard]] const std::optional<ApplicationOutcome>& application() const { return application_; }
    [[nodiscard]] bool has_finding(const std::string& fingerprint) const;
    // With marked-up copies or pictures, if the extras ask for them. Of single reports, only `documents` is set.
    [[nodiscard]] ApplicationOutcome results(Extras extras, const Work& work) const;

    std::mutex mutex;
    std::atomic<bool> is_application = false;
    std::set<std::string> raised;  // fingerprints

  private:
    void hold(Outcome outcome, std::string bytes, bool as_exhibit, const Work& work);
    void take(HeldDocument& document, Outcome outcome, const Work& work);
    [[nodiscard]] Extras for_the_page() const { return {.view = true, .exhibit = is_application}; }
    [[nodiscard]] std::string folder_name() const;
    std::list<HeldDocument>::iterator find(std::size_t id);

    std::atomic<std::size_t>& all_bytes_;
    std::list<HeldDocument> documents_;
    std::size_t last_id_ = 0;
    std::optional<ApplicationOutcome> application_;
    std::weak_ptr<const Auditing> compared_by_;  // reset whenever a document changes
};

}  // namespace rfaudit::workbench
