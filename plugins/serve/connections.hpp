// Holds each open connection to a deadline. A limit on silence alone would let a client drip bytes for ever.
#pragma once

#include <chrono>
#include <cstddef>
#include <map>
#include <mutex>

#include "plugins/pipeline/cancellation.hpp"

namespace rfaudit::workbench {

using Clock = std::chrono::steady_clock;

// A connection goes by its socket. Any thread may call.
class Connections {
  public:
    static constexpr std::size_t most = 256;
    static constexpr std::size_t least_bytes_a_second = 16 << 10;

    explicit Connections(double patience) : patience_(patience) {}

    void idle(int socket);
    void arriving(int socket);
    void received(int socket, std::size_t bytes_so_far);
    // It has no deadline now, and is cancelled if the client hangs up.
    void working(int socket, Cancellation& cancellation);
    void leaving(int socket, std::size_t bytes);
    void closed(int socket);

    [[nodiscard]] bool are_too_many() const;
    void sweep();
    // Also whatever starts working later.
    void cancel_all();

  private:
    enum class Phase { idle, arriving, working, leaving, cut_off };
    struct State {
        Phase phase = Phase::idle;
        Clock::time_point since;
        double seconds = 0;  // allowed from then
        Cancellation* cancellation = nullptr;
    };

    void enter(int socket, Phase phase, double seconds, Cancellation* cancellation = nullptr);
    void cut_off(int socket, State& state) const;

    double patience_;
    mutable std::mutex mutex_;
    std::map<int, State> states_;
    bool stopping_ = false;
};

}  // namespace rfaudit::workbench
