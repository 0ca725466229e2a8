// The time left assumes that the remaining files are like those so far.
#include "plugins/cli/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string>

namespace rfaudit {
namespace {

constexpr std::size_t bar_columns = 24;
constexpr std::chrono::milliseconds redraw_interval{100};

std::string duration_text(double seconds) {
    const long whole = std::lround(std::ceil(seconds));
    if (whole < 60) return fmt::format("{} s", whole);
    if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
    return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
}

}  // namespace

bool terminal_is_capable() {
    const char* terminal = std::getenv("TERM");
    return terminal == nullptr || std::string_view(terminal) != "dumb";
}

Progress::Progress(std::size_t total) : total_(total), wanted_(::isatty(STDERR_FILENO) == 1 && terminal_is_capable()) {}

void Progress::clear() {
    if (on_screen_) std::fputs("\r\x1b[K", stderr);
    on_screen_ = false;
}

void Progress::advance() {
    ++done_;
    const auto now = Clock::now();
    if (!wanted_ || done_ >= total_ || now - (on_screen_ ? drawn_ : started_) < redraw_interval) return;
    const double each = std::chrono::duration<double>(now - started_).count() / static_cast<double>(done_);
    std::fputs(fmt::format("\r[{:<{}}] {}/{} files, {} left\x1b[K", std::string(bar_columns * done_ / total_, '#'),
                           bar_columns, done_, total_, duration_text(each * static_cast<double>(total_ - done_)))
                   .c_str(),
               stderr);
    on_screen_ = true;
    drawn_ = now;
}

}  // namespace rfaudit
