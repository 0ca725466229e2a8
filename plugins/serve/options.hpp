// What `rfaudit serve` hands to the server's executable.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "plugins/pipeline/settings.hpp"

namespace rfaudit {

struct WorkbenchOptions {
    AuditOptions audit;
    std::string listen = "127.0.0.1";
    std::uint16_t port = 8447;
    std::string public_url;  // under which a proxy offers it
    bool browser = true;
    std::size_t jobs = 0;  // 0: one for each core
    std::size_t queue = 64;
    std::size_t body_megabytes = 100;
    double patience = 20;  // seconds
};

}  // namespace rfaudit
