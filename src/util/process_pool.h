// Runs jobs side by side, each in a process of its own, so that a crash or a hang costs only that job.
#pragma once

#include <functional>
#include <limits>
#include <string>
#include <vector>

#include "util/scratch.h"

namespace ledsim {

struct JobEnd {
  std::string reply;    // what the job wrote, even if it went wrong after that
  std::string trouble;  // empty if the job returned by itself, in time
  double seconds = 0;
};

struct ProcessPool {
  int most_at_once = 1;
  double timeout_seconds = std::numeric_limits<double>::infinity();

  // In the job's process.
  std::function<void(std::size_t job, const ScratchFile& reply)> work;
  // The outputs that a job writes. If it dies, their half-written forms are removed.
  std::function<std::vector<std::string>(std::size_t job)> outputs;
  // In this process, as each job ends.
  std::function<void(std::size_t job, const JobEnd&)> on_end;
  // In this process, many times a second.
  std::function<void()> on_tick;

  // After an interrupt, no further job starts, and those running are interrupted too.
  void run(std::size_t jobs) const;

  // Runs one job in place of `work`, and returns its answer. Whatever goes wrong is thrown as a UserError.
  std::string run_alone(const std::string& name, const std::function<std::string()>& job) const;
};

}  // namespace ledsim
