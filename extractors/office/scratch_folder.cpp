// A process outside the worker's group waits for a pipe to close, and then removes the folder.
#include "extractors/office/scratch_folder.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "extractors/document.hpp"

namespace rfaudit {
namespace {

[[noreturn]] void refuse(const std::string& folder, int error) {
    throw ReadError("converting it needs a temporary folder, and none can be made in " + folder + ": " +
                    std::strerror(error));
}

[[noreturn]] void sweep_after(int lifeline, const std::filesystem::path& folder) {
    ::dup2(lifeline, STDIN_FILENO);
    ::closefrom(STDIN_FILENO + 1);
    for (char byte = 0; ::read(STDIN_FILENO, &byte, 1) < 0 && errno == EINTR;) continue;
    // A program that is being killed may still add a file.
    for (int attempt = 0; attempt < 20; ++attempt) {
        std::error_code error;
        std::filesystem::remove_all(folder, error);
        if (!error) break;
        ::usleep(50000);
    }
    ::_exit(0);
}

}  // namespace

ScratchFolder::ScratchFolder() {
    const char* const chosen = std::getenv("TMPDIR");
    const std::string parent = chosen != nullptr && *chosen == '/' ? chosen : "/tmp";
    std::string name = parent + "/rfaudit-XXXXXX";
    if (::mkdtemp(name.data()) == nullptr) refuse(parent, errno);
    path_ = name;

    std::array ends{-1, -1};
    sweeper_ = ::pipe2(ends.data(), O_CLOEXEC) == 0 ? ::fork() : -1;
    const int error = errno;
    if (sweeper_ >= 0) ::setpgid(sweeper_, sweeper_);  // in both processes, whichever runs first
    if (sweeper_ == 0) sweep_after(ends[0], path_);
    ::close(ends[0]);
    lifeline_ = ends[1];
    if (sweeper_ > 0) return;
    ::close(lifeline_);
    ::rmdir(name.c_str());
    refuse(parent, error);
}

ScratchFolder::~ScratchFolder() {
    ::close(lifeline_);
    while (::waitpid(sweeper_, nullptr, 0) < 0 && errno == EINTR) continue;
}

}  // namespace rfaudit
