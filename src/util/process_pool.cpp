#include "util/process_pool.h"

#include <fmt/format.h>
#include <poll.h>

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <list>
#include <optional>
#include <system_error>

#include "util/error.h"
#include "util/interrupt.h"
#include "util/output_file.h"
#include "util/process.h"

namespace ledsim {
namespace {

// How long an interrupted job gets to finish its outputs.
constexpr double kGraceSeconds = 2;
constexpr int kTickMilliseconds = 2;

class Worker {
 public:
  Worker(const ProcessPool& pool, std::size_t job) try
      : pool_(pool), job_(job), process_([this] { work(); }) {
  } catch (const std::system_error& error) {
    throw UserError(fmt::format("cannot start a process: {}; lower -j", error.code().message()));
  }

  // Stopping the process also ends any compilers that the job left running.
  ~Worker() {
    if (process_.stop().succeeded() || !pool_.outputs) return;
    for (const std::string& output : pool_.outputs(job_)) remove_unfinished(output, process_.id());
  }

  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  std::size_t job() const { return job_; }

  // Empty while the job is running.
  std::optional<JobEnd> look() {
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
    if (const auto end = process_.peek()) return JobEnd{reply_.contents(), trouble(*end), seconds};
    if (stopped_at_) {
      if (seconds > *stopped_at_ + kGraceSeconds) process_.send(SIGKILL);
    } else if (interrupt_requested() || seconds > pool_.timeout_seconds) {
      timed_out_ = !interrupt_requested();
      stopped_at_ = seconds;
      process_.send(SIGTERM);
    }
    return std::nullopt;
  }

 private:
  void work() const {
    setenv("TMPDIR", temporaries_.path().c_str(), 1);
    pool_.work(job_, reply_);
  }

  std::string trouble(const ProcessEnd& end) const {
    if (timed_out_)
      return fmt::format("still running after {:g} s; --timeout sets the limit", pool_.timeout_seconds);
    if (end.signal != 0) return fmt::format("the simulation crashed: {}", strsignal(end.signal));
    return end.status == 0 ? "" : fmt::format("the simulation crashed with status {}", end.status);
  }

  const ProcessPool& pool_;
  std::size_t job_;
  ScratchFile reply_;
  ScratchFolder temporaries_;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  std::optional<double> stopped_at_;
  bool timed_out_ = false;
  Process process_;  // last, since the child uses the members above
};

}  // namespace

void ProcessPool::run(std::size_t jobs) const {
  std::list<Worker> workers;
  for (std::size_t next = 0;;) {
    while (next < jobs && workers.size() < static_cast<std::size_t>(most_at_once) && !interrupt_requested())
      workers.emplace_back(*this, next++);
    if (workers.empty()) return;
    poll(nullptr, 0, kTickMilliseconds);
    for (auto worker = workers.begin(); worker != workers.end();) {
      const std::optional<JobEnd> end = worker->look();
      if (end) on_end(worker->job(), *end);
      worker = end ? workers.erase(worker) : std::next(worker);
    }
    if (on_tick) on_tick();
  }
}

std::string ProcessPool::run_alone(const std::string& name, const std::function<std::string()>& job) const {
  ProcessPool pool = *this;
  // The reply's first byte tells an answer from an error.
  pool.work = [&](std::size_t /*job*/, const ScratchFile& reply) {
    try {
      reply.append("+" + job());
    } catch (const std::exception& error) {
      reply.append(std::string("-") + error.what());
    }
  };
  JobEnd end;
  pool.on_end = [&](std::size_t /*job*/, const JobEnd& its_end) { end = its_end; };
  pool.run(1);
  if (!end.trouble.empty() || end.reply.empty())
    throw UserError(name, interrupt_requested() ? "interrupted" : end.trouble);
  if (end.reply[0] == '-') throw UserError(end.reply.substr(1));
  return end.reply.substr(1);
}

}  // namespace ledsim
