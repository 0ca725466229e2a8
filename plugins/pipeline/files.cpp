// Files are read with read() and not mapped: a file that shrinks under a mapping kills the process.
#include "plugins/pipeline/files.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <memory>
#include <system_error>

#include "extractors/document.hpp"
#include "extractors/limits.hpp"

namespace rfaudit {

InputFile::InputFile(Descriptor file) : file_(std::move(file)) {
    if (!file_) throw ReadError(cause_of(errno));
}

InputFile::InputFile(const std::string& path) : InputFile(Descriptor(::open(path.c_str(), O_RDONLY | O_CLOEXEC))) {}

InputFile InputFile::standard_input() {
    return InputFile(Descriptor(::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)));
}

InputFile InputFile::handed_over(int descriptor) {
    pollfd watch{.fd = descriptor, .events = POLLIN};
    while (::poll(&watch, 1, -1) < 0 && errno == EINTR) continue;
    ::fcntl(descriptor, F_SETFL, 0);
    ::lseek(descriptor, 0, SEEK_SET);  // an earlier worker may have died on it
    return InputFile(Descriptor(::fcntl(descriptor, F_DUPFD_CLOEXEC, 0)));
}

void InputFile::read_up_to(std::size_t count) {
    std::size_t filled = bytes_.size();
    if (ended_ || filled >= count) return;
    bytes_.resize(count);
    while (filled < count && !ended_) {
        const auto got = ::read(file_.get(), &bytes_[filled], count - filled);
        if (got < 0 && errno != EINTR) throw ReadError(cause_of(errno));
        ended_ = got == 0;
        if (got > 0) filled += static_cast<std::size_t>(got);
    }
    bytes_.resize(filled);
}

std::string_view InputFile::head(std::size_t count) {
    read_up_to(count);
    return std::string_view(bytes_).substr(0, count);
}

std::string InputFile::whole() && {
    struct stat status {};
    const auto expected = static_cast<std::size_t>(::fstat(file_.get(), &status) == 0 ? status.st_size : 0);
    limits::enforce(limits::file_bytes, expected);
    read_up_to(expected + 1);
    while (!ended_) {  // a pipe, or a file that is growing
        read_up_to(std::min(bytes_.size() * 2 + 4096, limits::file_bytes.most + 1));
        limits::enforce(limits::file_bytes, bytes_.size());
    }
    return std::move(bytes_);
}

Descriptor opened_without_waiting(const std::string& path) {
    Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY));
    if (!file) throw ReadError(cause_of(errno));
    return file;
}

bool is_folder(const std::string& path) {
    struct stat status {};
    return ::stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

std::vector<std::string> names_in(const std::string& folder) {
    const std::unique_ptr<DIR, int (*)(DIR*)> listing(::opendir(folder.c_str()), ::closedir);
    if (!listing) throw ReadError(cause_of(errno));
    std::vector<std::string> names;
    while (const dirent* entry = ::readdir(listing.get())) {
        const std::string_view name = entry->d_name;
        if (name != "." && name != "..") names.emplace_back(name);
    }
    std::ranges::sort(names);
    return names;
}

std::string joined_path(std::string_view folder, std::string_view name) {
    return std::string(folder).append(folder.ends_with('/') ? "" : "/").append(name);
}

std::string_view file_name(std::string_view path) {
    return path.substr(path.rfind('/') + 1);
}

std::string cause_of(int error_number) {
    std::string cause = std::generic_category().message(error_number);
    cause[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(cause[0])));
    return cause;
}

}  // namespace rfaudit
