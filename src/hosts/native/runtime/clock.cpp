// Simulated time. Only pin calls and delays take any, so code that spins needs help to get anywhere.
#include <time.h>
#include <unistd.h>

#include "core.h"

namespace ledsim::runtime {
namespace {

// Later than any run's end, and far from overflow.
constexpr int64_t kNever = INT64_MAX - kSecond;

// Time is skipped only after this many calls. On any real MCU they take longer than 1 us, the longest limit
// on the bus, so the skip cannot hide a timing fault.
constexpr int kCallsBeforeFirstTick = 1000;
constexpr int kCallsPerTick = 64;
constexpr int kCallsPerSkip = 10000;
constexpr int64_t kShortestSkip = 100 * kMicrosecond;

// A spell with no change on the bus and no delay.
struct IdleSpell {
  int64_t began;
  int64_t counting_since;
  int calls;
  int64_t finest_clock;  // the unit of the finest clock read in these calls, or 0
  bool has_skipped;
} idle;

void end_idle_spell() {
  const int64_t now = memory().now;
  idle = {now, now, 0, 0, false};
}

void remember(channel::IdleCall call) {
  channel::Memory& shared = memory();
  shared.recent_calls[shared.idle_call_count++ % channel::kRecentCalls] = call;
}

}  // namespace

void spend(int64_t picoseconds) {
  channel::Memory& shared = memory();
  shared.now = picoseconds < kNever - shared.now ? shared.now + picoseconds : kNever;
  while (shared.now > shared.until) pause_here();
}

void wait(uint64_t count, int64_t unit) {
  if (count == 0) return note_idle_call();
  remember(channel::kDelayCall);
  memory().in_delay = true;
  spend(count < static_cast<uint64_t>(kNever / unit) ? static_cast<int64_t>(count) * unit : kNever);
  memory().in_delay = false;
  end_idle_spell();
}

uint64_t read_clock(int64_t unit) {
  if (unit <= kMicrosecond) memory().read_fine_clock = true;
  if (idle.finest_clock == 0 || unit < idle.finest_clock) idle.finest_clock = unit;
  note_idle_call(channel::kClockCall);
  return static_cast<uint64_t>(memory().now / unit);
}

void note_bus_change() {
  memory().idle_call_count = 0;
  end_idle_spell();
}

void note_idle_call(channel::IdleCall call, int weight) {
  remember(call);
  idle.calls += weight;
  const int64_t unit = idle.finest_clock;
  if (idle.calls < (unit == 0 ? kCallsPerSkip : idle.has_skipped ? kCallsPerTick : kCallsBeforeFirstTick))
    return;

  // Code that reads a clock is moved to that clock's next tick. Other code is moved in steps that grow.
  const int64_t now = memory().now;
  const int64_t step =
      unit != 0 ? unit - idle.counting_since % unit : kShortestSkip + (now - idle.began) / 64;
  const int64_t passed = now - idle.counting_since;
  if (step > passed) spend(step - passed);
  idle = {idle.began, memory().now, 0, 0, true};
}

}  // namespace ledsim::runtime

namespace runtime = ledsim::runtime;

void ledsim_delay_ns(uint64_t ns) { runtime::wait(ns, runtime::kNanosecond); }

// Drivers for ESP-IDF and Linux delay with these.
LEDSIM_REPLACEABLE int usleep(useconds_t microseconds) {
  runtime::wait(microseconds, runtime::kMicrosecond);
  return 0;
}

LEDSIM_REPLACEABLE unsigned sleep(unsigned seconds) {
  runtime::wait(seconds, runtime::kSecond);
  return 0;
}

LEDSIM_REPLACEABLE int nanosleep(const timespec* duration, timespec* /*remaining*/) {
  runtime::wait(static_cast<uint64_t>(duration->tv_sec), runtime::kSecond);
  runtime::wait(static_cast<uint64_t>(duration->tv_nsec), runtime::kNanosecond);
  return 0;
}
