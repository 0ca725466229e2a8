// Reading files and folders. Each failure is a ReadError that gives the cause, and leaves the name to the caller.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "plugins/pipeline/descriptor.hpp"

namespace rfaudit {

// A file or a pipe, read from its start.
class InputFile {
  public:
    explicit InputFile(const std::string& path);
    static InputFile standard_input();
    // One that opened_without_waiting() gave, perhaps in another process. The descriptor stays the caller's.
    static InputFile handed_over(int descriptor);

    // The first bytes, at most `count` of them.
    std::string_view head(std::size_t count);
    // All of it. A file past the size limit is refused unread.
    std::string whole() &&;

  private:
    explicit InputFile(Descriptor file);
    void read_up_to(std::size_t count);

    Descriptor file_;
    std::string bytes_;
    bool ended_ = false;
};

// Even a named pipe that has no writer yet opens at once, so that the waiting falls under a worker's time limit.
Descriptor opened_without_waiting(const std::string& path);

bool is_folder(const std::string& path);

// The names in a folder, in byte order.
std::vector<std::string> names_in(const std::string& folder);

std::string joined_path(std::string_view folder, std::string_view name);
std::string_view file_name(std::string_view path);

// "no such file or directory"
std::string cause_of(int error_number);

}  // namespace rfaudit
