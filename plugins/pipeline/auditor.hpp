// Audits documents, each in a worker process under caps, so that a crash or a hang costs that document alone.
// Workers are started on demand and reused. Nothing here prints, or changes the host's signal handling.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "plugins/pipeline/cancellation.hpp"
#include "plugins/pipeline/outcome.hpp"
#include "plugins/pipeline/settings.hpp"

namespace rfaudit {

// A worker could not be started: no fault of the document.
class WorkerError : public std::runtime_error {
  public:
    using std::runtime_error::runtime_error;
};

// Audits one document within the calling process.
using Inspect = Outcome (*)(const Request& request, const Settings& settings, const Rulebook& rules);

class WorkerPool;

class Auditor {
  public:
    // Workers run the worker executable. Throws OptionError.
    explicit Auditor(const AuditOptions& options);
    // Workers are forks that call `inspect`, which saves loading libraries and rules again. Only for a program that
    // has a single thread.
    Auditor(const AuditOptions& options, Inspect inspect);
    Auditor(const Auditor&) = delete;
    Auditor& operator=(const Auditor&) = delete;
    Auditor(Auditor&&) = delete;
    Auditor& operator=(Auditor&&) = delete;
    ~Auditor();  // ends the workers; no audit may be running

    // May be called from several threads at once; each call has a worker to itself. A missing, broken or hostile
    // document is an `unreadable` outcome. Throws Cancelled and WorkerError.
    [[nodiscard]] Outcome audit(Request request, const Cancellation* cancellation = nullptr) const;
    // The same, followed by the outcomes of the files inside it.
    [[nodiscard]] std::vector<Outcome> audit_with_contents(Request request, const Cancellation* cancellation) const;

    // Audits whatever `next` gives, `jobs` at a time, and delivers the outcomes in that order, on the calling thread.
    // The files inside an archive or a PDF come right after it.
    void audit_all(const std::function<std::optional<Request>()>& next, const std::function<void(Outcome)>& deliver,
                   std::size_t jobs, const Cancellation* cancellation = nullptr) const;

    // Ends the idle workers, as the destructor does. A later audit starts new ones.
    void end_workers() const;

    [[nodiscard]] const Rulebook& rules() const { return rules_; }
    [[nodiscard]] const std::vector<Waiver>& waivers() const { return settings_.waivers; }
    [[nodiscard]] const AuditOptions& options() const { return settings_.options; }
    [[nodiscard]] Trail trail() const;

  private:
    Settings settings_;
    Rulebook rules_;
    std::unique_ptr<WorkerPool> pool_;
};

}  // namespace rfaudit
