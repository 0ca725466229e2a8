// The life of a worker process.
#pragma once

#include "plugins/pipeline/auditor.hpp"

namespace rfaudit {

// Where the worker executable finds its socket.
inline constexpr int worker_socket = 3;
// The exit status of a worker that ran out of memory.
inline constexpr int out_of_memory_status = 75;

// Puts this process under the caps, then answers requests until the socket closes. The process must lead a process
// group of its own, which is killed if the auditor dies.
[[noreturn]] void serve(int socket, Inspect inspect, const Settings& settings, const Rulebook& rules);

// The worker executable's main(): greets the auditor, takes its settings, and serves it.
int serve_spawned(Inspect inspect);

}  // namespace rfaudit
