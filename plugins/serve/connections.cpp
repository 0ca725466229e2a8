#include "plugins/serve/connections.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <sys/socket.h>

#include <algorithm>

#include "plugins/serve/response.hpp"

namespace rfaudit::workbench {
namespace {

// A client that closes its side right after its request still gets a quick answer.
constexpr double seconds_before_hangups_count = 1;

double seconds_since(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

double seconds_for(std::size_t bytes) {
    return static_cast<double>(bytes) / Connections::least_bytes_a_second;
}

bool has_hung_up(int socket) {
    pollfd watch{.fd = socket, .events = POLLRDHUP};
    return ::poll(&watch, 1, 0) > 0;
}

}  // namespace

void Connections::enter(int socket, Phase phase, double seconds, Cancellation* cancellation) {
    const std::scoped_lock lock(mutex_);
    states_[socket] = {phase, Clock::now(), seconds, cancellation};
    if (stopping_ && cancellation != nullptr) cancellation->cancel();
}

void Connections::idle(int socket) {
    enter(socket, Phase::idle, patience_);
}

void Connections::arriving(int socket) {
    enter(socket, Phase::arriving, patience_);
}

void Connections::received(int socket, std::size_t bytes_so_far) {
    const std::scoped_lock lock(mutex_);
    State& state = states_[socket];
    state.seconds = patience_ + std::min(seconds_for(bytes_so_far), seconds_since(state.since));
}

void Connections::working(int socket, Cancellation& cancellation) {
    enter(socket, Phase::working, seconds_before_hangups_count, &cancellation);
}

void Connections::leaving(int socket, std::size_t bytes) {
    enter(socket, Phase::leaving, patience_ + seconds_for(bytes));
}

void Connections::closed(int socket) {
    const std::scoped_lock lock(mutex_);
    states_.erase(socket);
}

bool Connections::are_too_many() const {
    const std::scoped_lock lock(mutex_);
    return states_.size() > most;
}

void Connections::cut_off(int socket, State& state) const {
    if (state.phase == Phase::arriving) {
        const std::string reason = fmt::format("the request paused for {} s, or came at less than {} KiB a second",
                                               patience_, least_bytes_a_second >> 10U);
        const std::string answer = Refusal(HttpStatus::too_slow, reason).response().on_the_wire();
        ::send(socket, answer.data(), answer.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
    }
    ::shutdown(socket, SHUT_RDWR);
    state.phase = Phase::cut_off;
}

void Connections::sweep() {
    const std::scoped_lock lock(mutex_);
    for (auto& [socket, state] : states_) {
        if (state.phase == Phase::cut_off || seconds_since(state.since) < state.seconds) continue;
        if (state.phase != Phase::working) {
            cut_off(socket, state);
        } else if (has_hung_up(socket)) {
            state.cancellation->cancel();
        }
    }
}

void Connections::cancel_all() {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
    for (auto& [socket, state] : states_) {
        if (state.cancellation != nullptr) state.cancellation->cancel();
    }
}

}  // namespace rfaudit::workbench
