#include "util/interrupt.h"

#include <csignal>
#include <ctime>

namespace ledsim {
namespace {

volatile std::sig_atomic_t interrupted = 0;

timespec first_interrupt{};

// One request can arrive twice: `timeout` signals both its child and its whole group.
void note_interrupt(int signal) {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  if (interrupted == 0) first_interrupt = now;
  interrupted = 1;
  const auto whole_seconds =
      now.tv_sec - first_interrupt.tv_sec - (now.tv_nsec < first_interrupt.tv_nsec ? 1 : 0);
  if (whole_seconds < 1) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = note_interrupt;
  sigfillset(&action.sa_mask);
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

bool interrupt_requested() { return interrupted != 0; }

}  // namespace ledsim
