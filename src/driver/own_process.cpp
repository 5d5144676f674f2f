#include "driver/own_process.h"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>

#include "util/error.h"
#include "util/interrupt.h"
#include "util/scratch.h"

namespace ledsim {
namespace {

// It never returns, so that nothing the parent owns is tidied away.
[[noreturn]] void answer_and_exit(const std::function<TrialOutcome()>& work,
                                  const ScratchFile& answer) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  try {
    const TrialOutcome outcome = work();
    answer.append({reinterpret_cast<const char*>(&outcome), sizeof outcome});
    _exit(interrupt_requested() ? 1 : 0);
  } catch (const std::exception& error) {
    answer.append(error.what());
    _exit(2);
  }
}

}  // namespace

TrialOutcome in_own_process(const std::function<TrialOutcome()>& work) {
  const ScratchFile answer;
  const pid_t child = fork();
  if (child < 0) throw UserError(std::string("cannot start a trial: ") + std::strerror(errno));
  if (child == 0) answer_and_exit(work, answer);

  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) kill(child, SIGKILL);
  if (interrupt_requested()) throw UserError("interrupted before the sweep had an answer");
  const std::string bytes = answer.contents();
  if (WIFEXITED(status) && WEXITSTATUS(status) == 2) throw UserError(bytes);
  TrialOutcome outcome;
  if (status != 0 || bytes.size() != sizeof outcome) throw UserError("a trial of the sweep was killed");
  std::memcpy(&outcome, bytes.data(), sizeof outcome);
  return outcome;
}

}  // namespace ledsim
