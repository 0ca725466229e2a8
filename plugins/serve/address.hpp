// The server's own addresses. No name is ever looked up.
#pragma once

#include <cstdint>
#include <string>

#include "plugins/pipeline/descriptor.hpp"

namespace rfaudit::workbench {

// Throws OptionError.
Descriptor listening_socket(const std::string& address, std::uint16_t port);

// "127.0.0.1:8447" or "[::1]:8447". For a socket that listens on every address, the loopback one.
std::string local_host_of(int socket);

}  // namespace rfaudit::workbench
