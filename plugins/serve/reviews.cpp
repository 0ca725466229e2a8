#include "plugins/serve/reviews.hpp"

#include <fmt/core.h>

#include "plugins/serve/gate.hpp"

namespace rfaudit::workbench {

Reviews::Entry& Reviews::entry(const std::string& id) {
    const auto found = entries_.find(id);
    if (found == entries_.end()) throw Refusal(HttpStatus::not_found, "this review is closed, and its files are gone");
    return found->second;
}

std::string Reviews::open() {
    const std::scoped_lock lock(mutex_);
    if (entries_.size() == most) throw Refusal(HttpStatus::busy, fmt::format("{} reviews are open; close one", most));
    return entries_.emplace(random_id(), Entry{std::make_shared<OpenReview>(bytes_), Clock::now() + unattended})
        .first->first;
}

std::shared_ptr<OpenReview> Reviews::find(const std::string& id) {
    const std::scoped_lock lock(mutex_);
    return entry(id).review;
}

void Reviews::close_after(const std::string& id, std::chrono::seconds delay) {
    const std::scoped_lock lock(mutex_);
    entry(id).closes = Clock::now() + delay;
}

bool Reviews::sweep() {
    const std::scoped_lock lock(mutex_);
    return std::erase_if(entries_, [](const auto& each) { return each.second.closes <= Clock::now(); }) > 0;
}

}  // namespace rfaudit::workbench
