// Where results and diagnostics go. A file is written whole or not at all.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "plugins/pipeline/descriptor.hpp"

namespace rfaudit {

// what() names the file and the cause.
class OutputError : public std::runtime_error {
  public:
    using std::runtime_error::runtime_error;
};

class Output {
  public:
    // Standard output for "" and "-".
    explicit Output(const std::string& path);
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    ~Output();

    void write(std::string_view bytes);
    // Puts the file in place. Without this, whatever was there before stays.
    void commit();
    [[nodiscard]] bool is_terminal() const;

  private:
    void open_beside(const std::string& path);
    [[noreturn]] void fail() const;

    std::string name_;
    std::string target_;
    std::string draft_;  // empty for a terminal, a pipe or a device
    Descriptor file_;
};

void write_whole(const std::string& path, std::string_view bytes);

// "rfaudit: message" on standard error.
void complain(std::string_view message);

}  // namespace rfaudit
