// A worker ends with _exit(): a fork must not flush or destroy what it shares with its parent.
#include "plugins/pipeline/serve.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <new>

#include "plugins/pipeline/channel.hpp"
#include "plugins/pipeline/wire.hpp"

namespace rfaudit {
namespace {

int lifeline = -1;

void end_if_orphaned(int /*signal*/) {
    const int interrupted_errno = errno;
    pollfd watch{.fd = lifeline};
    if (::poll(&watch, 1, 0) > 0) ::kill(-::getpid(), SIGKILL);
    errno = interrupted_errno;
}

// The socket closes however the auditor dies. PR_SET_PDEATHSIG would not do: it fires when the thread that started
// the worker ends, and it does not reach the programs that the worker runs.
void watch_the_auditor(int socket) {
    lifeline = socket;
    struct sigaction action {};
    action.sa_handler = end_if_orphaned;
    action.sa_flags = SA_RESTART;
    ::sigaction(SIGIO, &action, nullptr);
    ::fcntl(socket, F_SETFD, FD_CLOEXEC);
    ::fcntl(socket, F_SETOWN, ::getpid());
    ::fcntl(socket, F_SETFL, O_ASYNC);
}

void reset_signals() {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGCHLD}) std::signal(signal, SIG_DFL);
    std::signal(SIGPIPE, SIG_IGN);
    sigset_t none;
    ::sigemptyset(&none);
    ::sigprocmask(SIG_SETMASK, &none, nullptr);
}

void lower_limit(int resource, rlim_t most) {
    rlimit limit{};
    ::getrlimit(resource, &limit);
    limit.rlim_cur = std::min(limit.rlim_cur, most);
    ::setrlimit(resource, &limit);
}

[[noreturn]] void end_for_want_of_memory() {
    send_message(lifeline, out_of_memory);
    ::_exit(1);
}

void cap_memory([[maybe_unused]] const Caps& caps) {
    lower_limit(RLIMIT_CORE, 0);
#ifndef __SANITIZE_ADDRESS__  // which reserves terabytes of address space
    lower_limit(RLIMIT_AS, std::min(caps.megabytes, RLIM_INFINITY >> 20U) << 20U);
    // At once, since a library might catch bad_alloc and go on with half a page.
    std::set_new_handler(end_for_want_of_memory);
#endif
}

Outcome answer(const Request& request, Inspect inspect, const Settings& settings, const Rulebook& rules) {
    try {
        return inspect(request, settings, rules);
    } catch (const std::bad_alloc&) {
        end_for_want_of_memory();
    } catch (const std::exception& error) {
        return unreadable(request.path, rules.messages.say("worker.failed", {{"detail", error.what()}}));
    }
}

[[noreturn]] void answer_all(int socket, Inspect inspect, const Settings& settings, const Rulebook& rules) noexcept {
    while (auto message = receive_message(socket)) {
        auto request = wire::decode<Request>(*std::exchange(message, {}));
        const Descriptor opened = request.opened >= 0 ? receive_descriptor(socket) : Descriptor();
        if (request.opened >= 0 && !opened) break;
        request.opened = opened.get();
        if (!send_message(socket, wire::encode(answer(request, inspect, settings, rules)))) break;
    }
    ::_exit(0);
}

}  // namespace

void serve(int socket, Inspect inspect, const Settings& settings, const Rulebook& rules) {
    reset_signals();
    watch_the_auditor(socket);
    cap_memory(settings.options.caps);
    answer_all(socket, inspect, settings, rules);
}

int serve_spawned(Inspect inspect) {
    const auto message = send_message(worker_socket, wire::greeting()) ? receive_message(worker_socket) : std::nullopt;
    if (!message) {
        std::fputs("rfaudit-worker is started by librfaudit. To audit a report, run: rfaudit check FILE\n", stderr);
        return 2;
    }
    const auto settings = wire::decode<Settings>(*message);
    serve(worker_socket, inspect, settings, rules_of(settings));
}

}  // namespace rfaudit
