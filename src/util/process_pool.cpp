#include "util/process_pool.h"

#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstring>
#include <list>
#include <optional>

#include "util/error.h"
#include "util/interrupt.h"
#include "util/output_file.h"

namespace ledsim {
namespace {

// How long an interrupted job gets to finish its outputs.
constexpr double kGraceSeconds = 2;
constexpr int kTickMilliseconds = 2;

class Worker {
 public:
  Worker(const ProcessPool& pool, std::size_t job) : pool_(pool), job_(job), process_(fork()) {
    if (process_ < 0)
      throw UserError(fmt::format("cannot start a process: {}; lower -j", std::strerror(errno)));
    // On both sides, since either may run first. The group takes in the job's compilers.
    setpgid(process_, 0);
    if (process_ == 0) work();
  }

  ~Worker() {
    kill(-process_, SIGKILL);
    int status = 0;
    while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
    }
    if (status == 0 || !pool_.outputs) return;
    for (const std::string& output : pool_.outputs(job_)) remove_unfinished(output, process_);
  }

  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  std::size_t job() const { return job_; }

  // Empty while the job is running.
  std::optional<JobEnd> look() {
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
    // The process stays unreaped until the destructor has ended its group, so that its number is not reused.
    siginfo_t end{};
    waitid(P_PID, static_cast<id_t>(process_), &end, WEXITED | WNOHANG | WNOWAIT);
    if (end.si_pid != 0) return JobEnd{reply_.contents(), trouble(end), seconds};
    if (stopped_at_) {
      if (seconds > *stopped_at_ + kGraceSeconds) kill(-process_, SIGKILL);
    } else if (interrupt_requested() || seconds > pool_.timeout_seconds) {
      timed_out_ = !interrupt_requested();
      stopped_at_ = seconds;
      kill(-process_, SIGTERM);
    }
    return std::nullopt;
  }

 private:
  // No exception may leave it: that would run the parent's destructors in the child.
  [[noreturn]] void work() const noexcept {
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    setenv("TMPDIR", temporaries_.path().c_str(), 1);
    pool_.work(job_, reply_);
    _exit(0);
  }

  std::string trouble(const siginfo_t& end) const {
    if (timed_out_)
      return fmt::format("still running after {:g} s; --timeout sets the limit", pool_.timeout_seconds);
    if (end.si_code != CLD_EXITED) return fmt::format("the simulation crashed: {}", strsignal(end.si_status));
    return end.si_status == 0 ? "" : fmt::format("the simulation crashed with status {}", end.si_status);
  }

  const ProcessPool& pool_;
  std::size_t job_;
  ScratchFile reply_;
  ScratchFolder temporaries_;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  std::optional<double> stopped_at_;
  bool timed_out_ = false;
  pid_t process_;  // last, so that the child finds all the rest made
};

}  // namespace

void ProcessPool::run(std::size_t jobs) const {
  // Whoever started us may have left it ignored, and then no child can be waited for.
  std::signal(SIGCHLD, SIG_DFL);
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
