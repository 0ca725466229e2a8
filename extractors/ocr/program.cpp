#include "extractors/ocr/program.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>

namespace rfaudit::ocr {
namespace {

constexpr int not_found = 127;

[[noreturn]] void fail(const std::string& action) {
    throw ProgramFailed(action + ": " + std::strerror(errno));
}

class MemoryFile {
  public:
    explicit MemoryFile(std::string_view content = {}) : descriptor_(create()) {
        for (std::size_t done = 0; done < content.size();) {
            const auto count = pwrite(descriptor_, &content[done], content.size() - done, static_cast<off_t>(done));
            if (count <= 0) {
                close(descriptor_);
                fail("cannot hold the input");
            }
            done += static_cast<std::size_t>(count);
        }
    }
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;
    ~MemoryFile() { close(descriptor_); }

    [[nodiscard]] int descriptor() const { return descriptor_; }

    [[nodiscard]] std::string content() const {
        std::string bytes(static_cast<std::size_t>(lseek(descriptor_, 0, SEEK_END)), '\0');
        if (pread(descriptor_, bytes.data(), bytes.size(), 0) < 0) fail("cannot read the output");
        return bytes;
    }

  private:
    // Above the standard three, which the caller may have closed and the child is about to replace.
    static int create() {
        const int low = memfd_create("rfaudit", MFD_CLOEXEC);
        if (low < 0) fail("cannot make a file in memory");
        const int high = fcntl(low, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        close(low);
        if (high < 0) fail("cannot make a file in memory");
        return high;
    }

    int descriptor_;
};

std::vector<char*> pointers_to(std::vector<std::string>& strings) {
    std::vector<char*> pointers;
    for (std::string& string : strings) pointers.push_back(string.data());
    pointers.push_back(nullptr);
    return pointers;
}

// Documents are read side by side already, and tesseract's threads slow each other down on busy cores.
std::vector<std::string> single_threaded_environment() {
    std::vector<std::string> variables{"OMP_THREAD_LIMIT=1"};
    for (char** variable = environ; *variable != nullptr; ++variable) {
        if (!std::string_view(*variable).starts_with("OMP_THREAD_LIMIT=")) variables.emplace_back(*variable);
    }
    return variables;
}

std::string first_line_of(const std::string& text) {
    constexpr std::size_t longest = 200;
    return text.substr(0, std::min(text.find('\n'), longest));
}

}  // namespace

std::string run_program(std::vector<std::string> command, std::string_view input, std::string* complaints) {
    const MemoryFile in(input);
    const MemoryFile out;
    const MemoryFile errors;
    std::vector<std::string> variables = single_threaded_environment();
    const auto arguments = pointers_to(command);
    const auto environment = pointers_to(variables);

    const pid_t parent = getpid();
    const pid_t child = fork();
    if (child < 0) fail("cannot start " + command[0]);
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        dup2(in.descriptor(), STDIN_FILENO);
        dup2(out.descriptor(), STDOUT_FILENO);
        dup2(errors.descriptor(), STDERR_FILENO);
        if (getppid() == parent) execvpe(arguments[0], arguments.data(), environment.data());
        _exit(not_found);
    }
    int status = 0;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) fail("cannot wait for " + command[0]);
    }
    if (WIFEXITED(status) && WEXITSTATUS(status) == not_found) throw ProgramMissing(command[0]);
    if (status != 0) throw ProgramFailed(command[0] + " failed: " + first_line_of(errors.content()));
    if (complaints != nullptr) *complaints = errors.content();
    return out.content();
}

}  // namespace rfaudit::ocr
