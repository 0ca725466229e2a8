// The life of a worker process.
#pragma once

#include "plugins/pipeline/auditor.hpp"

namespace rfaudit {

// Where the worker executable finds its socket.
inline constexpr int worker_socket = 3;
// A worker's last message if it runs out of memory. Its exit status would be lost on a host that ignores SIGCHLD.
inline constexpr std::string_view out_of_memory = "out of memory";

// Puts this process under the caps, then answers requests until the socket closes. The process must lead a process
// group of its own, which is killed if the auditor dies.
[[noreturn]] void serve(int socket, Inspect inspect, const Settings& settings, const Rulebook& rules);

// The worker executable's main(): greets the auditor, takes its settings, and serves it.
int serve_spawned(Inspect inspect);

}  // namespace rfaudit
