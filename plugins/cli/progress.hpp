// A progress bar on standard error, if that is a terminal and the run is long enough to need one.
#pragma once

#include <chrono>
#include <cstddef>

namespace rfaudit {

class Progress {
  public:
    explicit Progress(std::size_t total);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress() { clear(); }

    // Takes the bar off the screen, before anything else is printed there.
    void clear();
    void advance();

  private:
    using Clock = std::chrono::steady_clock;

    std::size_t total_;
    std::size_t done_ = 0;
    bool wanted_;
    bool on_screen_ = false;
    Clock::time_point started_ = Clock::now();
    Clock::time_point drawn_ = started_;
};

// False where TERM says that escape sequences mean nothing.
bool terminal_is_capable();

}  // namespace rfaudit
