// The user's own code as the host: AVR firmware or a natively compiled driver.
#pragma once

#include <string>
#include <vector>

#include "ledsim/host_pins.h"

namespace ledsim {

enum class ProgramState {
  kRunning,
  kEnded,  // returned, halted or parked: a normal end
  kBroke,  // crashed, hung or exited with a failure: the results are only those so far
};

struct ProgramStatus {
  ProgramState state = ProgramState::kRunning;
  Picoseconds ended_at = 0;
  std::string message;  // how it ended, in words
  std::string serial_output;
  std::vector<std::string> notes;  // what else the user should know about this run
};

class Program {
 public:
  virtual ~Program() = default;

  // Runs the code up to `until`, and makes no pin call timed later than that. It returns early if the code
  // has ended or interrupt_requested(). The first call starts the code at time 0.
  virtual void run_until(Picoseconds until, HostPins& pins) = 0;

  // True if the host reads GN1623's answer on Line::kDataOut.
  virtual bool has_separate_data_out() const = 0;

  virtual ProgramStatus status() const = 0;

  // "sketch.ino:42" or "send_byte+0x1a (pc 0x01f4)"; empty if unknown. It works after the code has ended.
  virtual std::string describe(Origin origin) const = 0;
};

}  // namespace ledsim
