// A file is written under a hidden name in its own folder, then renamed.
#include "plugins/cli/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>

#include "plugins/cli/interrupt.hpp"
#include "plugins/formats/escape.hpp"
#include "plugins/pipeline/files.hpp"

namespace rfaudit {
namespace {

mode_t usual_permissions() {
    const mode_t mask = ::umask(0);
    ::umask(mask);
    return DEFFILEMODE & ~mask;
}

// A link is written through, and not replaced.
std::string resolved(const std::string& path) {
    std::array<char, PATH_MAX> real{};
    return ::realpath(path.c_str(), real.data()) != nullptr ? real.data() : path;
}

}  // namespace

Output::Output(const std::string& path) : name_(path) {
    struct stat existing {};
    if (path.empty() || path == "-" || path == "/dev/stdout") {
        name_ = "the output";
        file_ = Descriptor(::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0));
    } else if (::stat(path.c_str(), &existing) != 0) {
        open_beside(path);
        ::fchmod(file_.get(), usual_permissions());
    } else if (S_ISREG(existing.st_mode)) {
        if (::access(path.c_str(), W_OK) != 0) fail();
        open_beside(resolved(path));
        ::fchmod(file_.get(), existing.st_mode & ACCESSPERMS);
    } else {
        file_ = Descriptor(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    }
    if (!file_) fail();
}

Output::~Output() {
    if (!draft_.empty()) ::unlink(draft_.c_str());
}

void Output::open_beside(const std::string& path) {
    std::string draft = path.substr(0, path.size() - file_name(path).size()) + ".rfaudit-XXXXXX";
    file_ = Descriptor(::mkostemp(draft.data(), O_CLOEXEC));
    if (!file_) fail();
    target_ = path;
    draft_ = std::move(draft);
}

void Output::fail() const {
    throw OutputError(fmt::format("cannot write {}: {}", name_, cause_of(errno)));
}

void Output::write(std::string_view bytes) {
    while (!bytes.empty()) {
        stop_if_interrupted();
        const auto written = ::write(file_.get(), bytes.data(), bytes.size());
        if (written >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno == EPIPE) {
            stop_for_closed_pipe();
        } else if (errno != EINTR) {
            fail();
        }
    }
}

void Output::commit() {
    stop_if_interrupted();
    if (draft_.empty()) return;
    if (::fdatasync(file_.get()) != 0 || ::rename(draft_.c_str(), target_.c_str()) != 0) fail();
    draft_.clear();
}

bool Output::is_terminal() const {
    return ::isatty(file_.get()) == 1;
}

void write_whole(const std::string& path, std::string_view bytes) {
    Output output(path);
    output.write(bytes);
    output.commit();
}

void complain(std::string_view message) {
    std::fputs(fmt::format("rfaudit: {}\n", printable(message)).c_str(), stderr);
}

}  // namespace rfaudit
