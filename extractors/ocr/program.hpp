// Runs another program without a shell. Its input and output are files in memory, so nothing is left on disk.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace rfaudit::ocr {

class ProgramMissing : public std::runtime_error {
  public:
    using std::runtime_error::runtime_error;
};

class ProgramFailed : public std::runtime_error {
  public:
    using std::runtime_error::runtime_error;
};

// The standard output of `command`, whose first word is looked up on the PATH. The program dies with its caller.
// `complaints` gets its standard error.
std::string run_program(std::vector<std::string> command, std::string_view input, std::string* complaints = nullptr);

}  // namespace rfaudit::ocr
