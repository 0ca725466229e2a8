#include "plugins/serve/queue.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "plugins/serve/response.hpp"

namespace rfaudit::workbench {

Queue::Ticket::Ticket(Queue& queue) : queue_(queue) {
    const std::scoped_lock lock(queue.mutex_);
    if (queue.taken_ == queue.places_)
        throw Refusal(HttpStatus::busy, fmt::format("the queue of {} is full; try again shortly", queue.places_));
    ++queue.taken_;
}

Queue::Ticket::~Ticket() {
    const std::scoped_lock lock(queue_.mutex_);
    --queue_.taken_;
    queue_.line_.remove(this);
    queue_.moved_.notify_all();
}

void Queue::Ticket::wait(const Cancellation& cancellation) {
    std::unique_lock lock(queue_.mutex_);
    const auto own = queue_.line_.insert(queue_.line_.end(), this);
    while (static_cast<std::size_t>(std::distance(queue_.line_.begin(), own)) >= queue_.jobs_) {
        if (cancellation.is_cancelled()) throw Cancelled();
        queue_.moved_.wait_for(lock, std::chrono::milliseconds(100));
    }
}

}  // namespace rfaudit::workbench
