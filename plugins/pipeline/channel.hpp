// Whole messages over the socket between an auditor and one worker.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "plugins/pipeline/descriptor.hpp"

namespace rfaudit {

// False if the other end is gone. Never raises SIGPIPE.
bool send_message(int socket, std::string_view message);

// None if the other end is gone.
std::optional<std::string> receive_message(int socket);

// An open file, between two messages.
bool send_descriptor(int socket, int descriptor);
Descriptor receive_descriptor(int socket);

}  // namespace rfaudit
