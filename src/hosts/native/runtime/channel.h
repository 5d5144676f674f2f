// The memory that ledsim shares with the user's program. They take turns.
// What the program wrote here outlives its crash.
#pragma once

#include <stdint.h>

namespace ledsim::channel {

constexpr int kSocketDescriptor = 3;
constexpr int kMemoryDescriptor = 4;

constexpr int kLines = 4;
constexpr int kPins = 65536;
constexpr uint32_t kEvents = 4096;
constexpr uint32_t kTraces = 65536;
constexpr int kTraceDepth = 8;
constexpr uint32_t kListedPins = 12;
constexpr uint32_t kOutputLimit = 65536;
// Processor time that the program may use while no simulated time passes.
constexpr int kHangSeconds = 2;

enum class Action : uint8_t { kLow, kHigh, kFloat, kPullUp, kRead };
enum class Ending : uint8_t { kNone, kParked, kHung };

struct Event {
  int64_t time;
  uint32_t trace;  // its place in Memory::traces plus 1, or 0
  uint8_t line;
  Action action;
};

// Return addresses, innermost first, then zeros.
struct Trace {
  uintptr_t returns[kTraceDepth];
};

// Times are in picoseconds.
struct Memory {
  alignas(64) uint32_t baton;

  // From ledsim.
  alignas(64) int64_t gpio_time;
  int64_t until;
  int32_t pin_of_line[kLines];  // -1 if unused
  bool level_read;

  // From the program.
  int64_t now;
  int64_t pin_calls;  // up to the last event
  bool attached_interrupt;
  bool read_fine_clock;  // micros() or finer
  Ending ending;
  Trace ended_in;
  uint32_t unmapped_count;
  int32_t unmapped_outputs[kListedPins];
  uint32_t event_count;
  Event events[kEvents];
  Trace traces[kTraces];
};

}  // namespace ledsim::channel
