// A worker process as its auditor sees it.
#pragma once

#include <sys/types.h>

#include <memory>
#include <optional>
#include <string>

#include "plugins/pipeline/auditor.hpp"
#include "plugins/pipeline/descriptor.hpp"

namespace rfaudit {

// It leads a process group, so that ending it also ends the OCR programs that it runs.
class WorkerProcess {
  public:
    // Both throw WorkerError.
    static std::unique_ptr<WorkerProcess> spawned(const Settings& settings);
    static std::unique_ptr<WorkerProcess> forked(Inspect inspect, const Settings& settings, const Rulebook& rules);

    WorkerProcess(pid_t id, Descriptor socket);
    WorkerProcess(const WorkerProcess&) = delete;
    WorkerProcess& operator=(const WorkerProcess&) = delete;
    WorkerProcess(WorkerProcess&&) = delete;
    WorkerProcess& operator=(WorkerProcess&&) = delete;
    ~WorkerProcess() { end(); }

    // If the worker has died, the socket turns readable and receive() tells.
    void send(const Request& request);
    [[nodiscard]] int socket() const { return socket_.get(); }
    // None if the worker died.
    std::optional<Outcome> receive();
    [[nodiscard]] bool is_fresh() const { return fresh_; }
    [[nodiscard]] bool ran_out_of_memory() const { return out_of_memory_; }

    // Kills it if it still runs, and gives the signal that it died of; 0 if none, or if the host has collected it.
    int end();

  private:
    pid_t id_;
    Descriptor process_;  // names this very process, where its id may come to name another; absent before Linux 5.4
    Descriptor socket_;
    bool out_of_memory_ = false;
    bool fresh_ = true;  // has finished no document yet
};

}  // namespace rfaudit
