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
constexpr int kLongTraceDepth = 24;
constexpr uint32_t kRecentCalls = 64;
constexpr uint32_t kListedPins = 12;
constexpr uint32_t kOutputLimit = 65536;
// Processor time that the program may use while no simulated time passes.
constexpr int kHangSeconds = 2;

enum class Action : uint8_t { kLow, kHigh, kFloat, kPullUp, kRead, kReadUnwired, kSpiReadUnwired };
enum class Ending : uint8_t { kNone, kParked, kHung };

// A call that left the bus alone: a read of the pin with this number, or one of these.
using IdleCall = int32_t;
constexpr IdleCall kSerialCall = -1;
constexpr IdleCall kClockCall = -2;
constexpr IdleCall kDelayCall = -3;
constexpr IdleCall kOtherCall = -4;

// Parts of the Arduino API that do less here than on an MCU.
enum StandIn : uint32_t {
  kAttachInterrupt = 1,
  kWire = 2,
  kAnalogRead = 4,
  kAnalogWrite = 8,
  kTone = 16,
  kSerialInput = 32,
};

struct Event {
  int64_t time;
  uint32_t trace;  // its place in Memory::traces plus 1, or 0
  uint8_t line;
  Action action;
  uint16_t pin;  // of an unwired read, which has no line
};

// Return addresses, innermost first, then zeros.
template <int kDepth>
struct TraceOf {
  uintptr_t returns[kDepth];
};
using Trace = TraceOf<kTraceDepth>;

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
  uint32_t stand_ins_used;
  bool read_fine_clock;  // micros() or finer
  bool in_setup;
  bool in_delay;
  uint64_t idle_call_count;             // since the last change on the bus
  IdleCall recent_calls[kRecentCalls];  // a ring, by that count
  TraceOf<kLongTraceDepth> paused_in;   // when it reached `until`
  Ending ending;
  Trace ended_in;
  char failed_assertion[128];
  uint32_t unmapped_count;
  int32_t unmapped_outputs[kListedPins];
  uint32_t event_count;
  Event events[kEvents];
  Trace traces[kTraces];
};

}  // namespace ledsim::channel
