// The handlers do not restart system calls, so a write that is blocked on a pager is interrupted too.
#include "plugins/cli/interrupt.hpp"

#include <csignal>

namespace rfaudit {
namespace {

volatile std::sig_atomic_t received = 0;

Cancellation& cancellation() {
    static Cancellation only;
    return only;
}

void on_signal(int signal) {
    received = signal;
    cancellation().cancel();
}

}  // namespace

const Cancellation& cancel_on_signals() {
    const Cancellation& made_before_any_signal = cancellation();
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction action {};
        ::sigaction(signal, nullptr, &action);
        if (action.sa_handler == SIG_IGN) continue;  // as under nohup
        action.sa_handler = on_signal;
        action.sa_flags = 0;
        ::sigaction(signal, &action, nullptr);
    }
    return made_before_any_signal;
}

void stop_if_interrupted() {
    if (received != 0) throw Cancelled();
}

void stop_for_closed_pipe() {
    received = SIGPIPE;
    throw Cancelled();
}

void die_of_interruption() {
    std::signal(received, SIG_DFL);
    std::raise(received);
    ::_exit(128 + received);
}

}  // namespace rfaudit
