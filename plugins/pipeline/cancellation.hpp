// Stops running audits from another thread or from a signal handler.
#pragma once

#include <atomic>
#include <stdexcept>

#include "plugins/pipeline/descriptor.hpp"

namespace rfaudit {

class Cancelled : public std::runtime_error {
  public:
    Cancelled() : std::runtime_error("cancelled") {}
};

// Once cancelled it stays so, for every audit that is given it.
class Cancellation {
  public:
    Cancellation();

    void cancel() noexcept;  // safe in a signal handler
    [[nodiscard]] bool is_cancelled() const noexcept { return cancelled_; }
    // Readable once cancelled, for poll().
    [[nodiscard]] int descriptor() const noexcept { return event_.get(); }

  private:
    Descriptor event_;
    std::atomic<bool> cancelled_ = false;
};

}  // namespace rfaudit
