// Starts, signals and reaps one child process.
#pragma once

#include <sys/types.h>

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ledsim {

struct Invocation {
  std::vector<std::string> arguments;  // the first is looked for on the PATH; no shell sees them
  std::string input_file = "/dev/null";
  std::map<int, int> descriptors = {};  // for each number in the child, the descriptor of ours that it gets
  // In a group of its own the child gets no Ctrl-C, and our signals reach its children too.
  bool own_group = false;
};

struct ProcessEnd {
  int status = 0;  // given to exit()
  int signal = 0;  // that ended it, or 0

  bool succeeded() const { return status == 0 && signal == 0; }
};

// Both constructors throw std::system_error if the process cannot be started.
class Process {
 public:
  explicit Process(const Invocation& invocation);
  // Runs `work` in a copy of this process, in a group of its own. It gets SIGTERM if this process dies.
  explicit Process(const std::function<void()>& work);
  ~Process() { stop(); }
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  pid_t id() const { return id_; }
  void send(int signal) const;

  // Empty while it runs. It is not reaped, so that its number stays safe to signal.
  std::optional<ProcessEnd> peek() const;
  ProcessEnd wait();
  // Kills and reaps it. A process that was already on its way out keeps its own end.
  ProcessEnd stop();

 private:
  pid_t id_ = 0;
  bool own_group_;
  std::optional<ProcessEnd> end_;  // once reaped
};

}  // namespace ledsim
