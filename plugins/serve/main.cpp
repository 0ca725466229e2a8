// rfaudit-serve: what `rfaudit serve` turns into. It is a program of its own so that no other command loads an HTTP
// library, and so that the process which listens links no parser of documents.
#include <fmt/core.h>
#include <malloc.h>
#include <sched.h>
#include <sys/resource.h>

#include <csignal>
#include <cstdio>
#include <functional>

#include "plugins/formats/escape.hpp"
#include "plugins/formats/summary.hpp"
#include "plugins/pipeline/files.hpp"
#include "plugins/pipeline/wire.hpp"
#include "plugins/serve/address.hpp"
#include "plugins/serve/browser.hpp"
#include "plugins/serve/routes.hpp"

namespace rfaudit::workbench {
namespace {

void prepare_process() {
    // A document's memory goes back to the system when it is freed, and never into a core dump.
    ::mallopt(M_MMAP_THRESHOLD, 256 << 10);
    ::mallopt(M_ARENA_MAX, 2);
    const rlimit none{};
    ::setrlimit(RLIMIT_CORE, &none);
    std::signal(SIGPIPE, SIG_IGN);
}

// Blocked before any thread starts, so that the main thread alone takes them.
sigset_t blocked_stop_signals() {
    sigset_t signals;
    ::sigemptyset(&signals);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction inherited {};
        ::sigaction(signal, nullptr, &inherited);
        if (signal != SIGHUP || inherited.sa_handler != SIG_IGN) ::sigaddset(&signals, signal);  // as under nohup
    }
    ::pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    return signals;
}

std::size_t usable_cores() {
    cpu_set_t cores;
    return ::sched_getaffinity(0, sizeof cores, &cores) == 0 ? static_cast<std::size_t>(CPU_COUNT(&cores)) : 1;
}

void serve(WorkbenchOptions options) {
    if (options.jobs == 0) options.jobs = usable_cores();
    const sigset_t stop_signals = blocked_stop_signals();
    Service service(options);
    Descriptor socket = listening_socket(options.listen, options.port);
    const std::string host = local_host_of(socket.get());
    service.auditors.warm_up(options.jobs);
    HttpServer server(std::move(socket), std::bind_front(&Service::admit, &service), options.patience);

    const std::string address = fmt::format("http://{}/?token={}", host, service.gate.token());
    std::puts(address.c_str());
    std::fflush(stdout);
    if (::isatty(STDERR_FILENO) == 1) {
        const std::string folder = printable(service.store.folder().string());
        fmt::print(stderr, "Templates and waivers are kept in {}. Press Ctrl-C to stop.\n", folder);
    }
    std::optional<BrowserLink> link;
    if (options.browser) link.emplace(address);

    const auto browser_has_read_it = Clock::now() + std::chrono::minutes(1);
    for (const timespec tick{.tv_nsec = 100'000'000}; ::sigtimedwait(&stop_signals, nullptr, &tick) < 0;) {
        server.sweep();
        service.close_due_reviews();
        if (Clock::now() > browser_has_read_it) link.reset();
    }
}

}  // namespace
}  // namespace rfaudit::workbench

int main(int count, char** words) {
    using namespace rfaudit;
    try {
        if (count != 2 || words[1] != wire::greeting())
            throw OptionError("rfaudit-serve is started by the rfaudit of its own version. Run: rfaudit serve");
        workbench::prepare_process();
        workbench::serve(wire::decode<WorkbenchOptions>(InputFile::standard_input().whole()));
        return exit_code::clean;
    } catch (const std::exception& error) {
        std::fputs(fmt::format("rfaudit: {}\n", printable(error.what())).c_str(), stderr);
        return exit_code::wrong_call;
    }
}
