// The open reviews, each under an id that cannot be guessed, and each with a time at which it closes by itself.
#pragma once

#include <map>

#include "plugins/serve/connections.hpp"
#include "plugins/serve/open_review.hpp"

namespace rfaudit::workbench {

class Reviews {
  public:
    static constexpr std::size_t most = 64;
    static constexpr std::chrono::hours unattended{4};

    // These throw Refusal.
    std::string open();
    std::shared_ptr<OpenReview> find(const std::string& id);
    // A page that is being left may only be reloading, and then keeps its review open in time.
    void close_after(const std::string& id, std::chrono::seconds delay);
    void keep_open(const std::string& id) { close_after(id, unattended); }

    // Closes those whose time has come; false if there was none.
    bool sweep();

  private:
    struct Entry {
        std::shared_ptr<OpenReview> review;
        Clock::time_point closes;
    };

    Entry& entry(const std::string& id);

    std::atomic<std::size_t> bytes_ = 0;
    std::mutex mutex_;
    std::map<std::string, Entry> entries_;
};

}  // namespace rfaudit::workbench
