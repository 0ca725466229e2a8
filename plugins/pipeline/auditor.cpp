// One poll() loop hands documents to workers and collects what they make. It needs no thread of its own, which is what
// lets the command line fork a new worker at any time.
#include "plugins/pipeline/auditor.hpp"

#include <fmt/core.h>
#include <poll.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstring>
#include <deque>
#include <list>
#include <mutex>

#include "extractors/document.hpp"
#include "extractors/limits.hpp"
#include "plugins/pipeline/digest.hpp"
#include "plugins/pipeline/serve.hpp"
#include "plugins/pipeline/worker_process.hpp"

namespace rfaudit {

// The workers that are not busy.
class WorkerPool {
  public:
    using Worker = std::unique_ptr<WorkerProcess>;

    explicit WorkerPool(std::function<Worker()> start) : start_(std::move(start)) {}

    [[nodiscard]] Worker fresh() const { return start_(); }

    Worker take() {
        std::unique_lock lock(mutex_);
        if (idle_.empty()) {
            lock.unlock();
            return fresh();
        }
        Worker worker = std::move(idle_.back());
        idle_.pop_back();
        return worker;
    }

    void put_back(Worker worker) {
        const std::scoped_lock lock(mutex_);
        idle_.push_back(std::move(worker));
    }

    void clear() {
        const std::scoped_lock lock(mutex_);
        idle_.clear();
    }

  private:
    std::function<Worker()> start_;
    std::mutex mutex_;
    std::vector<Worker> idle_;
};

namespace {

using Clock = std::chrono::steady_clock;

// How many outcomes for each worker may wait behind a slow document. It bounds the memory of a batch.
constexpr std::size_t backlog_per_job = 64;

struct Job {
    Request request;
    WorkerPool::Worker worker;
    Clock::time_point started;
    std::optional<Outcome> outcome;
};

// Documents under way, in the order in which they are to be delivered.
class Batch {
  public:
    Batch(WorkerPool& pool, const Caps& caps, const Messages& messages, const Cancellation* cancellation)
        : pool_(pool), caps_(caps), messages_(messages), cancellation_(cancellation) {}

    [[nodiscard]] bool is_empty() const { return queue_.empty(); }
    [[nodiscard]] bool has_room(std::size_t jobs) const {
        return running_.size() < jobs && queue_.size() / backlog_per_job < jobs;
    }

    void add(Request request, std::size_t jobs) { start(queue_.emplace_back(Job{std::move(request)}), jobs); }

    // False if no file from inside another is waiting, or no worker is free for it.
    bool start_waiting(std::size_t jobs) {
        if (waiting_.empty() || running_.size() >= jobs) return false;
        start(*waiting_.front(), jobs);
        waiting_.pop_front();
        return true;
    }

    std::optional<Outcome> take_first() {
        if (queue_.empty() || !queue_.front().outcome) return {};
        auto outcome = std::move(queue_.front().outcome);
        outcome->container = queue_.front().request.enclosure.file;
        queue_.pop_front();
        return outcome;
    }

    void stop_if_cancelled() const {
        if (cancellation_ != nullptr && cancellation_->is_cancelled()) throw Cancelled();
    }

    // Returns once a worker has answered, died or run out of time, or on a signal.
    void wait() {
        std::vector<pollfd> watched;
        double seconds = 3600;
        for (const Job* job : running_) {
            watched.push_back({.fd = job->worker->socket(), .events = POLLIN});
            seconds = std::clamp(seconds_left(*job), 0.0, seconds);
        }
        if (cancellation_ != nullptr) watched.push_back({.fd = cancellation_->descriptor(), .events = POLLIN});
        if (::poll(watched.data(), watched.size(), static_cast<int>(std::ceil(seconds * 1000))) < 0) return;
        stop_if_cancelled();

        for (std::size_t at = 0; at < running_.size(); ++at) {
            Job& job = *running_[at];
            if (watched[at].revents != 0) {
                collect(job);
            } else if (seconds_left(job) <= 0) {
                give_up(job, messages_.say("worker.too-slow", {{"seconds", fmt::format("{}", caps_.seconds)}}));
            }
        }
        std::erase_if(running_, [](const Job* job) { return job->outcome.has_value(); });
    }

  private:
    void start(Job& job, std::size_t jobs) {
        Request& request = job.request;
        request.cores = jobs - running_.size();
        try {
            if (request.bytes) limits::enforce(limits::file_bytes, request.bytes->size());
        } catch (const ReadError& error) {
            request.error = error.what();
        }
        if (!request.skip_as.empty()) {
            job.outcome = {.path = request.path, .skipped = messages_.say("skipped." + request.skip_as)};
        } else if (!request.error.empty()) {
            job.outcome = unreadable(request.path, request.error);
        } else {
            // A fresh worker's failure is final, so a pipe that it has half read is never read again.
            const bool is_read_once = request.opened >= 0 && ::lseek(request.opened, 0, SEEK_CUR) < 0;
            hand_over(job, is_read_once ? pool_.fresh() : pool_.take());
            running_.push_back(&job);
        }
    }

    // They are delivered right after the file that holds them.
    void queue_contents(const Job& outer, std::vector<Request> contents) {
        if (contents.empty()) return;
        const auto next = std::next(std::ranges::find(queue_, &outer, [](const Job& job) { return &job; }));
        std::vector<Job*> added;
        for (Request& request : contents) added.push_back(&*queue_.insert(next, Job{std::move(request)}));
        waiting_.insert(waiting_.begin(), added.begin(), added.end());
    }

    static void hand_over(Job& job, WorkerPool::Worker worker) {
        job.worker = std::move(worker);
        job.worker->send(job.request);
        job.started = Clock::now();
    }

    static void give_up(Job& job, std::string cause) {
        job.worker.reset();
        job.outcome = unreadable(job.request.path, std::move(cause));
    }

    [[nodiscard]] double seconds_left(const Job& job) const {
        return caps_.seconds - std::chrono::duration<double>(Clock::now() - job.started).count();
    }

    void collect(Job& job) {
        job.outcome = job.worker->receive();
        if (job.outcome) {
            pool_.put_back(std::move(job.worker));
            job.request.bytes.reset();
            queue_contents(job, std::exchange(job.outcome->contents, {}));
        } else if (job.worker->is_fresh()) {
            give_up(job, cause_of_death(*job.worker));
        } else {
            hand_over(job, pool_.fresh());  // an earlier document may have done the damage
        }
    }

    [[nodiscard]] std::string cause_of_death(WorkerProcess& worker) const {
        if (worker.ran_out_of_memory()) {
            return messages_.say("worker.too-large", {{"megabytes", std::to_string(caps_.megabytes)}});
        }
        const char* signal = ::sigdescr_np(worker.end());
        return messages_.say("worker.crashed", {{"detail", signal != nullptr ? signal : "no answer"}});
    }

    WorkerPool& pool_;
    const Caps& caps_;
    const Messages& messages_;
    const Cancellation* cancellation_;
    std::list<Job> queue_;
    std::deque<Job*> waiting_;
    std::vector<Job*> running_;
};

}  // namespace

Auditor::Auditor(const AuditOptions& options) : Auditor(options, nullptr) {}

Auditor::Auditor(const AuditOptions& options, Inspect inspect)
    : settings_(read_settings(options)),
      rules_(rules_of(settings_)),
      pool_(std::make_unique<WorkerPool>([this, inspect] {
          return inspect == nullptr ? WorkerProcess::spawned(settings_)
                                    : WorkerProcess::forked(inspect, settings_, rules_);
      })) {}

Auditor::~Auditor() = default;

Outcome Auditor::audit(Request request, const Cancellation* cancellation) const {
    return std::move(audit_with_contents(std::move(request), cancellation).front());
}

std::vector<Outcome> Auditor::audit_with_contents(Request request, const Cancellation* cancellation) const {
    std::optional<Request> only = std::move(request);
    std::vector<Outcome> outcomes;
    audit_all([&] { return std::exchange(only, {}); }, [&](Outcome outcome) { outcomes.push_back(std::move(outcome)); },
              1, cancellation);
    return outcomes;
}

void Auditor::audit_all(const std::function<std::optional<Request>()>& next,
                        const std::function<void(Outcome)>& deliver, std::size_t jobs,
                        const Cancellation* cancellation) const {
    Batch batch(*pool_, settings_.options.caps, rules_.messages, cancellation);
    jobs = std::max<std::size_t>(jobs, 1);
    for (bool more = true; more || !batch.is_empty();) {
        batch.stop_if_cancelled();
        // Workers are fed first, so that they work while outcomes are written.
        if (batch.start_waiting(jobs)) continue;
        if (more && batch.has_room(jobs)) {
            auto request = next();
            more = request.has_value();
            if (more) batch.add(std::move(*request), jobs);
        } else if (auto outcome = batch.take_first()) {
            deliver(std::move(*outcome));
        } else {
            batch.wait();
        }
    }
}

void Auditor::end_workers() const {
    pool_->clear();
}

Trail Auditor::trail() const {
    std::string digests;
    for (const StockPack& pack : stock_packs()) digests += sha256(pack.text) + '\n';
    for (const PackSource& pack : settings_.user_packs) digests += sha256(pack.text) + '\n';
    return {product_version(), sha256(digests), settings_.options.assume, settings_.options.ignore};
}

}  // namespace rfaudit
