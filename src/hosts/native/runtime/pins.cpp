// The MCU's pins. Those that --map names become events on the bus.
#include "core.h"

namespace ledsim::runtime {
namespace {

Pin pins[channel::kPins];
int64_t pin_calls = 0;
bool has_read_unwired_pin = false;  // since the last change on the bus; one such read is evidence enough

bool exists(int pin) { return pin >= 0 && pin < channel::kPins; }

int line_of(int pin) {
  const int32_t* mapped = memory().pin_of_line;
  for (int line = 0; line < channel::kLines; ++line) {
    if (mapped[line] == pin) return line;
  }
  return -1;
}

channel::Action drive_of(Pin pin) {
  switch (pin.direction) {
    case LEDSIM_OUTPUT: return pin.level ? channel::Action::kHigh : channel::Action::kLow;
    case LEDSIM_OPEN_DRAIN: return pin.level ? channel::Action::kFloat : channel::Action::kLow;
    case LEDSIM_INPUT_PULLUP: return channel::Action::kPullUp;
    default: return channel::Action::kFloat;
  }
}

void list_unmapped_output(int pin) {
  channel::Memory& shared = memory();
  for (uint32_t i = 0; i < shared.unmapped_count; ++i) {
    if (shared.unmapped_outputs[i] == pin) return;
  }
  if (shared.unmapped_count < channel::kListedPins) shared.unmapped_outputs[shared.unmapped_count++] = pin;
}

}  // namespace

void begin_pin_call() {
  note_idle_call();
  ++pin_calls;
  spend(memory().gpio_time);
}

Pin pin_state(int pin) { return exists(pin) ? pins[pin] : Pin{}; }

void set_pin(int pin, Pin state) {
  if (!exists(pin)) return;
  const channel::Action before = drive_of(pins[pin]);
  const channel::Action drive = drive_of(state);
  pins[pin] = state;
  if (drive == before) return;
  const int line = line_of(pin);
  if (line < 0) {
    if (drive == channel::Action::kLow || drive == channel::Action::kHigh) list_unmapped_output(pin);
    return;
  }
  memory().pin_calls = pin_calls;
  record(line, drive);
  note_bus_change();
  has_read_unwired_pin = false;
}

void set_level(int pin, bool level) { set_pin(pin, {pin_state(pin).direction, level}); }

bool sample_pin(int pin, channel::Action if_unwired) {
  const int line = exists(pin) ? line_of(pin) : -1;
  if (line < 0) {
    if (exists(pin) && !has_read_unwired_pin) record_unwired_read(pin, if_unwired);
    has_read_unwired_pin = true;
    if (exists(pin)) note_idle_call(pin, 0);
    const Pin state = pin_state(pin);
    return state.direction == LEDSIM_INPUT_PULLUP || (state.direction != LEDSIM_INPUT && state.level);
  }
  record(line, channel::Action::kRead);
  // A read of the bus is slow to simulate, so a loop of them is hurried along sooner.
  note_idle_call(pin, 9);
  return memory().level_read;
}

}  // namespace ledsim::runtime

namespace runtime = ledsim::runtime;

void ledsim_pin_direction(int pin, ledsim_direction direction) {
  runtime::begin_pin_call();
  runtime::set_pin(pin, {direction, runtime::pin_state(pin).level});
}

void ledsim_pin_write(int pin, int level) {
  runtime::begin_pin_call();
  runtime::set_level(pin, level != 0);
}

int ledsim_pin_read(int pin) {
  runtime::begin_pin_call();
  return runtime::sample_pin(pin) ? 1 : 0;
}
