// Notes where the program crashed, exited, parked or hung.
#include <execinfo.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <ucontext.h>
#include <unistd.h>

#include "core.h"

// The linker's bounds of the program's own code.
extern "C" const char code_start[] asm("__executable_start");
extern "C" const char code_end[] asm("__etext");

namespace ledsim::runtime {
namespace {

constexpr int kTicksPerSecond = 200;

bool is_own_code(const char* address) { return address >= code_start && address < code_end; }

template <typename Value>
Value load(const void* address) {
  Value value;
  memcpy(&value, address, sizeof value);
  return value;
}

// after_idle_instruction() gives the next instruction if this one is a no-op or a plain jump, else null.
#if defined(__x86_64__)
const char* program_counter(const ucontext_t& context) {
  return load<const char*>(&context.uc_mcontext.gregs[REG_RIP]);
}

const char* after_idle_instruction(const char* code) {
  switch (load<uint8_t>(code)) {
    case 0x90: return code + 1;
    case 0xEB: return code + 2 + load<int8_t>(code + 1);
    case 0xE9: return code + 5 + load<int32_t>(code + 1);
    default: return nullptr;
  }
}
#elif defined(__aarch64__)
const char* program_counter(const ucontext_t& context) { return load<const char*>(&context.uc_mcontext.pc); }

const char* after_idle_instruction(const char* code) {
  const auto instruction = load<uint32_t>(code);
  if (instruction == 0xD503201F) return code + 4;
  return instruction >> 26 == 5 ? code + (static_cast<int32_t>(instruction << 6) >> 4) : nullptr;
}
#else
const char* program_counter(const ucontext_t& /*context*/) { return nullptr; }
const char* after_idle_instruction(const char* /*code*/) { return nullptr; }
#endif

bool is_parked(const char* start) {
  const char* code = start;
  for (int step = 0; step < 64 && is_own_code(code); ++step) {
    code = after_idle_instruction(code);
    if (code == start) return true;
  }
  return false;
}

// Uses the unwinder, as the C library, where many crashes happen, leaves no call records.
void note_place(const char* interrupted) {
  uintptr_t* place = memory().ended_in.returns;
  int kept = 0;
  // ledsim takes one off each address, to get from a return address back into its call.
  if (is_own_code(interrupted)) place[kept++] = reinterpret_cast<uintptr_t>(interrupted) + 1;
  constexpr int kDepth = 48;
  void* returns[kDepth];
  const int count = backtrace(returns, kDepth);
  bool reached = interrupted == nullptr;
  for (int i = 0; i < count && kept < channel::kTraceDepth; ++i) {
    const auto* address = static_cast<const char*>(returns[i]);
    if (reached && is_own_code(address)) place[kept++] = reinterpret_cast<uintptr_t>(address);
    reached = reached || address == interrupted;
  }
}

void on_crash(int number, siginfo_t* /*info*/, void* context) {
  note_place(program_counter(*static_cast<ucontext_t*>(context)));
  raise(number);
}

void on_tick(int /*number*/, siginfo_t* /*info*/, void* context) {
  static int64_t last_time = -1;
  static int still_ticks = 0;
  channel::Memory& shared = memory();
  still_ticks = shared.now == last_time ? still_ticks + 1 : 0;
  last_time = shared.now;
  const char* code = program_counter(*static_cast<ucontext_t*>(context));
  const bool parked = is_parked(code);
  if (!parked && still_ticks < channel::kHangSeconds * kTicksPerSecond) return;
  shared.ending = parked ? channel::Ending::kParked : channel::Ending::kHung;
  note_place(code);
  _exit(0);
}

void handle(int number, void (*handler)(int, siginfo_t*, void*), unsigned flags) {
  struct sigaction action {};
  action.sa_sigaction = handler;
  action.sa_flags = static_cast<int>(flags | SA_SIGINFO | SA_ONSTACK);
  sigaction(number, &action, nullptr);
}

}  // namespace

void start_watchdog() {
  // The first call loads a library, which a signal handler must not do.
  void* address = nullptr;
  backtrace(&address, 1);

  // A stack of their own lets the handlers run after the program's has overflowed.
  static char handler_stack[1 << 17];
  stack_t stack{};
  stack.ss_sp = handler_stack;
  stack.ss_size = sizeof handler_stack;
  sigaltstack(&stack, nullptr);
  constexpr int kCrashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};
  for (const int number : kCrashes) handle(number, on_crash, SA_RESETHAND);
  const rlimit no_core_file{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_file);
  on_exit([](int /*status*/, void* /*argument*/) { note_place(nullptr); }, nullptr);

  // Processor time, not wall time, so that a busy machine does not make a program look hung.
  handle(SIGPROF, on_tick, SA_RESTART);
  const timeval tick{0, 1000000 / kTicksPerSecond};
  const itimerval timer{tick, tick};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

}  // namespace ledsim::runtime

// Takes the place of the C library's function behind assert(), to keep the expression for the report.
// NOLINTNEXTLINE(bugprone-reserved-identifier)
extern "C" LEDSIM_REPLACEABLE void __assert_fail(const char* expression, const char* /*file*/,
                                                 unsigned /*line*/, const char* /*function*/) noexcept {
  ledsim::channel::Memory& shared = ledsim::runtime::memory();
  snprintf(shared.failed_assertion, sizeof shared.failed_assertion, "%s", expression);
  abort();
}
