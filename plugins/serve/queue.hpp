// Requests that need a worker wait their turn. One has its place before its body is read, which bounds the memory.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <list>
#include <memory>
#include <mutex>

#include "plugins/pipeline/cancellation.hpp"

namespace rfaudit::workbench {

class Queue {
  public:
    // Holds a place, and once its turn has come a worker, until it is destroyed.
    class Ticket {
      public:
        // Throws Refusal if the queue is full.
        explicit Ticket(Queue& queue);
        Ticket(const Ticket&) = delete;
        Ticket& operator=(const Ticket&) = delete;
        ~Ticket();

        // Throws Cancelled.
        void wait(const Cancellation& cancellation);

      private:
        Queue& queue_;
    };

    Queue(std::size_t jobs, std::size_t places) : jobs_(jobs), places_(places) {}

  private:
    std::size_t jobs_;
    std::size_t places_;
    std::mutex mutex_;
    std::condition_variable moved_;
    std::size_t taken_ = 0;
    std::list<const Ticket*> line_;  // the first `jobs_` are being served
};

}  // namespace rfaudit::workbench
