// What the parts of the runtime share. The runtime is compiled along with the user's code on every run, so
// it keeps to C headers, which compile quickly.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "channel.h"
#include "ledsim_port.h"

// The user's code may have a function of the same name, which then takes the place of ours.
#define LEDSIM_REPLACEABLE __attribute__((weak))

namespace ledsim::runtime {

constexpr int64_t kNanosecond = 1000;
constexpr int64_t kMicrosecond = 1000 * kNanosecond;
constexpr int64_t kMillisecond = 1000 * kMicrosecond;
constexpr int64_t kSecond = 1000 * kMillisecond;

// session.cpp
channel::Memory& memory();
// Lets ledsim take the events so far, and waits for the next turn.
void hand_over();
// The same, when time has run out. It notes where the code is.
void pause_here();
// Records an event at the present time, with the call stack that made it.
void record(int line, channel::Action action);
void record_unwired_read(int pin, channel::Action action);
void note_stand_in(channel::StandIn stand_in);
void write_output(const void* bytes, size_t size);

// watchdog.cpp
void start_watchdog();

// clock.cpp
// Moves time on. Unlike wait(), it does not end a spell of idle calls.
void spend(int64_t picoseconds);
void wait(uint64_t count, int64_t unit);
uint64_t read_clock(int64_t unit);
// A call that changed nothing on the bus. Enough of them in a row make time pass.
void note_idle_call(channel::IdleCall call = channel::kOtherCall, int weight = 1);
void note_bus_change();

// pins.cpp
struct Pin {
  ledsim_direction direction;
  bool level;
};
// Takes one GPIO call's time.
void begin_pin_call();
// These take no time.
Pin pin_state(int pin);
void set_pin(int pin, Pin state);
void set_level(int pin, bool level);
// `if_unwired` is the event for a pin that is not on the bus.
bool sample_pin(int pin, channel::Action if_unwired = channel::Action::kReadUnwired);

}  // namespace ledsim::runtime
