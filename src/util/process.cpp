#include "util/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <system_error>

namespace ledsim {
namespace {

// Whoever started us may have left SIGCHLD ignored, and then no child can be waited for.
void keep_ended_children() { std::signal(SIGCHLD, SIG_DFL); }

// An exception must not leave this function: it would run the parent's destructors in the child.
[[noreturn]] void work_and_exit(const std::function<void()>& work) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  work();
  _exit(0);
}

std::optional<ProcessEnd> wait_for(pid_t id, int options) {
  siginfo_t end{};
  while (waitid(P_PID, static_cast<id_t>(id), &end, WEXITED | options) < 0 && errno == EINTR) {
  }
  if (end.si_pid == 0) return std::nullopt;
  return end.si_code == CLD_EXITED ? ProcessEnd{end.si_status, 0} : ProcessEnd{0, end.si_status};
}

}  // namespace

Process::Process(const Invocation& invocation) : own_group_(invocation.own_group) {
  keep_ended_children();
  std::vector<std::string> arguments = invocation.arguments;
  std::vector<char*> argv;
  argv.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) argv.push_back(argument.data());
  argv.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, invocation.input_file.c_str(), O_RDONLY, 0);
  for (const auto& [its, ours] : invocation.descriptors)
    posix_spawn_file_actions_adddup2(&actions, ours, its);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  if (own_group_) posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  const int failure = posix_spawnp(&id_, argv[0], &actions, &attributes, argv.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) throw std::system_error(failure, std::generic_category());
}

Process::Process(const std::function<void()>& work) : own_group_(true) {
  keep_ended_children();
  id_ = fork();
  if (id_ < 0) throw std::system_error(errno, std::generic_category());
  // Parent and child both make the group, since either may run first.
  setpgid(id_, 0);
  if (id_ == 0) work_and_exit(work);
}

void Process::send(int signal) const {
  if (end_) return;
  if (!own_group_ || kill(-id_, signal) != 0) kill(id_, signal);
}

std::optional<ProcessEnd> Process::peek() const { return end_ ? end_ : wait_for(id_, WNOHANG | WNOWAIT); }

ProcessEnd Process::wait() {
  if (!end_) end_ = wait_for(id_, 0).value_or(ProcessEnd{0, SIGKILL});
  return *end_;
}

ProcessEnd Process::stop() {
  send(SIGKILL);
  return wait();
}

}  // namespace ledsim
