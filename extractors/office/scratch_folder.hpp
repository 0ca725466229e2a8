// A private temporary folder that goes however its process ends, even by SIGKILL at the time limit.
#pragma once

#include <sys/types.h>

#include <filesystem>

namespace rfaudit {

class ScratchFolder {
  public:
    // Throws ReadError.
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  private:
    std::filesystem::path path_;
    int lifeline_ = -1;
    pid_t sweeper_ = 0;
};

}  // namespace rfaudit
