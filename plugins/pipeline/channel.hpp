// Whole messages over the socket between an auditor and one worker.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace rfaudit {

// False if the other end is gone. Never raises SIGPIPE.
bool send_message(int socket, std::string_view message);

// None if the other end is gone.
std::optional<std::string> receive_message(int socket);

}  // namespace rfaudit
