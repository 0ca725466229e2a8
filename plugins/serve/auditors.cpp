#include "plugins/serve/auditors.hpp"

namespace rfaudit::workbench {

std::shared_ptr<const Auditing> Auditors::current() {
    const std::scoped_lock lock(mutex_);
    if (std::string stamp = store_.stamp(); stamp != stamp_) {
        current_ = std::make_shared<const Auditing>(store_.added_to(options_));
        stamp_ = std::move(stamp);
    }
    return current_;
}

void Auditors::warm_up(std::size_t jobs) {
    std::size_t sent = 0;
    const auto next = [&] { return sent++ < jobs ? std::optional(Request{.bytes = "RF exposure"}) : std::nullopt; };
    current()->auditor.audit_all(
        next, [](const Outcome&) {}, jobs);
}

void Auditors::end_idle_workers() {
    const std::scoped_lock lock(mutex_);
    if (current_) current_->auditor.end_workers();
}

}  // namespace rfaudit::workbench
