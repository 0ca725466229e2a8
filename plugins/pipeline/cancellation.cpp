// Cancellation is an event descriptor, so that a thread waiting in poll() wakes at once.
#include "plugins/pipeline/cancellation.hpp"

#include <sys/eventfd.h>

#include <cerrno>
#include <system_error>

namespace rfaudit {

Cancellation::Cancellation() : event_(::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
    if (!event_) throw std::system_error(errno, std::generic_category(), "eventfd");
}

void Cancellation::cancel() noexcept {
    const int interrupted_errno = errno;
    cancelled_ = true;
    ::eventfd_write(event_.get(), 1);
    errno = interrupted_errno;
}

}  // namespace rfaudit
