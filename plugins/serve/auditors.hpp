// Workers load their rules and waivers once. So a change in the store makes a new auditor, and the old one's workers
// end with the last request that uses them.
#pragma once

#include <memory>
#include <mutex>

#include "plugins/pipeline/auditor.hpp"
#include "plugins/serve/store.hpp"

namespace rfaudit::workbench {

struct Auditing {
    explicit Auditing(const AuditOptions& options) : auditor(options), trail(auditor.trail()) {}

    Auditor auditor;
    Trail trail;
};

class Auditors {
  public:
    Auditors(AuditOptions options, const Store& store) : options_(std::move(options)), store_(store) {}

    // Throws OptionError if a file in the store has a mistake.
    std::shared_ptr<const Auditing> current();
    // Starts workers, so that the first documents need not wait for them.
    void warm_up(std::size_t jobs);
    // With them goes whatever is left of a document in their memory.
    void end_idle_workers();

  private:
    AuditOptions options_;
    const Store& store_;
    std::mutex mutex_;
    std::string stamp_;
    std::shared_ptr<const Auditing> current_;
};

}  // namespace rfaudit::workbench
