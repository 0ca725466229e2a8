// Starts and ends workers. A worker's output goes to /dev/null, because the PDF libraries print warnings.
#include "plugins/pipeline/worker_process.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <link.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdlib>

#include "plugins/pipeline/channel.hpp"
#include "plugins/pipeline/files.hpp"
#include "plugins/pipeline/serve.hpp"
#include "plugins/pipeline/wire.hpp"

namespace rfaudit {
namespace {

[[noreturn]] void fail_to_start(std::string_view what, int error_number) {
    throw WorkerError(fmt::format("cannot start {}: {}", what, cause_of(error_number)));
}

struct SocketPair {
    Descriptor auditor;
    Descriptor worker;
};

SocketPair connected_sockets() {
    std::array<int, 2> ends{};
    if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) fail_to_start("a worker", errno);
    // A worker that stops in the middle of a message must not hold the auditor for ever.
    const timeval patience{.tv_sec = 60};
    for (const int option : {SO_RCVTIMEO, SO_SNDTIMEO}) {
        ::setsockopt(ends[0], SOL_SOCKET, option, &patience, sizeof patience);
    }
    return {Descriptor(ends[0]), Descriptor(ends[1])};
}

// The folder of the shared library, or else the program, that holds this code.
std::string find_own_folder() {
    Dl_info symbol{};
    void* entry = nullptr;
    ::dladdr1(reinterpret_cast<void*>(&find_own_folder), &symbol, &entry, RTLD_DL_LINKMAP);
    const char* library = entry == nullptr ? "" : static_cast<link_map*>(entry)->l_name;
    std::array<char, PATH_MAX> resolved{};
    if (::realpath(*library == 0 ? "/proc/self/exe" : library, resolved.data()) == nullptr) return "/";
    const std::string_view path = resolved.data();
    return std::string(path.substr(0, path.rfind('/') + 1));
}

// Found at load: the library's name may be relative to a working folder that the host leaves later.
const std::string own_folder = find_own_folder();

std::string worker_executable(const AuditOptions& options) {
    if (!options.worker_path.empty()) return options.worker_path;
    if (const char* path = ::secure_getenv("RFAUDIT_WORKER"); path != nullptr && *path != 0) return path;
    for (const char* name : {"rfaudit-worker", "rfaudit/rfaudit-worker"}) {
        if (std::string path = own_folder + name; ::access(path.c_str(), F_OK) == 0) return path;
    }
    throw WorkerError(
        fmt::format("rfaudit-worker is not in {0} or {0}rfaudit/; set RFAUDIT_WORKER to its path", own_folder));
}

pid_t spawn(std::string path, int socket) {
    posix_spawn_file_actions_t files;
    ::posix_spawn_file_actions_init(&files);
    ::posix_spawn_file_actions_adddup2(&files, socket, worker_socket);
    for (const int standard : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        ::posix_spawn_file_actions_addopen(&files, standard, "/dev/null", O_RDWR, 0);
    }
    ::posix_spawn_file_actions_addclosefrom_np(&files, worker_socket + 1);
    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

    pid_t id = 0;
    const std::array<char*, 2> arguments{path.data(), nullptr};
    const int error = ::posix_spawn(&id, path.c_str(), &files, &attributes, arguments.data(), environ);
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&files);
    if (error != 0) fail_to_start(path, error);
    return id;
}

void silence_output() {
    const Descriptor nowhere(::open("/dev/null", O_WRONLY));
    ::dup2(nowhere.get(), STDOUT_FILENO);
#ifndef __SANITIZE_ADDRESS__  // whose reports are wanted
    ::dup2(nowhere.get(), STDERR_FILENO);
#endif
}

Descriptor process_descriptor(pid_t id) {
    Descriptor process(static_cast<int>(::syscall(SYS_pidfd_open, id, 0)));
    siginfo_t state{};
    const bool is_unsupported =
        ::waitid(P_PIDFD, static_cast<id_t>(process.get()), &state, WEXITED | WNOHANG | WNOWAIT) < 0 && errno == EINVAL;
    return is_unsupported ? Descriptor() : std::move(process);
}

}  // namespace

WorkerProcess::WorkerProcess(pid_t id, Descriptor socket)
    : id_(id), process_(process_descriptor(id)), socket_(std::move(socket)) {}

std::unique_ptr<WorkerProcess> WorkerProcess::spawned(const Settings& settings) {
    const std::string path = worker_executable(settings.options);
    SocketPair sockets = connected_sockets();
    auto worker = std::make_unique<WorkerProcess>(spawn(path, sockets.worker.get()), std::move(sockets.auditor));
    sockets.worker = Descriptor();
    if (receive_message(worker->socket()) != wire::greeting()) {
        throw WorkerError(fmt::format("{} did not answer as the worker of rfaudit {}", path, product_version()));
    }
    send_message(worker->socket(), wire::encode(settings));
    return worker;
}

std::unique_ptr<WorkerProcess> WorkerProcess::forked(Inspect inspect, const Settings& settings, const Rulebook& rules) {
    SocketPair sockets = connected_sockets();
    const pid_t id = ::fork();
    if (id < 0) fail_to_start("a worker", errno);
    ::setpgid(id, id);  // in both processes, whichever runs first
    if (id > 0) return std::make_unique<WorkerProcess>(id, std::move(sockets.auditor));
    sockets.auditor = Descriptor();
    silence_output();
    serve(sockets.worker.get(), inspect, settings, rules);
}

void WorkerProcess::send(const Request& request) {
    const bool sent = send_message(socket(), wire::encode(request)) &&
                      (request.opened < 0 || send_descriptor(socket(), request.opened));
    if (!sent) ::shutdown(socket(), SHUT_RD);
}

std::optional<Outcome> WorkerProcess::receive() {
    const auto message = receive_message(socket());
    out_of_memory_ = message == out_of_memory;
    if (!message || out_of_memory_) return {};
    try {
        auto outcome = wire::decode<Outcome>(*message);
        fresh_ = false;
        return outcome;
    } catch (const wire::Garbled&) {
        return {};
    }
}

// A host that ignores SIGCHLD, or collects all its children, frees a dead worker's id for any other process.
int WorkerProcess::end() {
    const pid_t id = std::exchange(id_, 0);
    siginfo_t death{};
    const auto wait = [&](int options) {
        return process_ ? ::waitid(P_PIDFD, static_cast<id_t>(process_.get()), &death, WEXITED | options)
                        : ::waitid(P_PID, static_cast<id_t>(id), &death, WEXITED | options);
    };
    const bool still_has_its_id = id != 0 && wait(WNOHANG | WNOWAIT) == 0;
    if (!still_has_its_id) return 0;
    ::kill(-id, SIGKILL);
    death = {};
    while (wait(0) < 0 && errno == EINTR) continue;
    return death.si_code == CLD_EXITED ? 0 : death.si_status;
}

}  // namespace rfaudit
