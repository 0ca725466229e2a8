#include "plugins/serve/browser.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <cstdlib>

#include "plugins/pipeline/descriptor.hpp"

namespace rfaudit::workbench {
namespace {

std::string variable(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

// In a session of its own, so that the browser outlives a Ctrl-C. 0 if it cannot be started.
pid_t start(std::string program, std::string argument) {
    posix_spawn_file_actions_t files;
    ::posix_spawn_file_actions_init(&files);
    for (const int standard : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        ::posix_spawn_file_actions_addopen(&files, standard, "/dev/null", O_RDWR, 0);
    ::posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
    sigset_t signals;
    ::sigemptyset(&signals);
    ::posix_spawnattr_setsigmask(&attributes, &signals);
    ::sigfillset(&signals);
    ::posix_spawnattr_setsigdefault(&attributes, &signals);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

    pid_t id = 0;
    const std::array<char*, 3> arguments{program.data(), argument.data(), nullptr};
    const int error = ::posix_spawnp(&id, program.c_str(), &files, &attributes, arguments.data(), environ);
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&files);
    return error == 0 ? id : 0;
}

}  // namespace

BrowserLink::BrowserLink(const std::string& address) {
    if (variable("DISPLAY").empty() && variable("WAYLAND_DISPLAY").empty()) return;
    constexpr std::string_view suffix = ".html";
    const std::string folder = variable("XDG_RUNTIME_DIR");
    std::string name = fmt::format("{}/rfaudit-XXXXXX{}", folder.starts_with('/') ? folder : "/tmp", suffix);
    const Descriptor file(::mkostemps(name.data(), suffix.size(), O_CLOEXEC));
    if (!file) return;
    file_ = name;
    const std::string page = fmt::format(R"(<!DOCTYPE html><meta http-equiv="refresh" content="0;url={}">)", address);
    if (::write(file.get(), page.data(), page.size()) == std::ssize(page)) opener_ = start("xdg-open", file_);
}

BrowserLink::~BrowserLink() {
    if (opener_ != 0) ::waitpid(opener_, nullptr, WNOHANG);
    if (!file_.empty()) ::unlink(file_.c_str());
}

}  // namespace rfaudit::workbench
