// What an observer knows of a chip's registers. From power-on that is everything. A capture that begins later
// shows only what its commands set, and the rest is a guess. The silicon knows nothing of this.
#pragma once

#include "models/logic/command_decoder.h"
#include "models/logic/display_ram.h"

namespace ledsim {

struct KnownRegisters {
  bool grids = true;
  bool display_on = true;
  bool brightness = true;
  bool address = true;
  bool address_mode = true;
};

class RegisterKnowledge {
 public:
  explicit RegisterKnowledge(const ChipSpec& chip) : chip_(&chip) {}

  // Takes every register for unknown, and guesses that the display is on and bright.
  void forget(CommandDecoder& decoder);
  // After a gap in a recording. The display is taken to be as it was, but not the registers that each write
  // sets.
  void miss_traffic(CommandDecoder& decoder);
  // Passes `byte` to `decoder`, and learns from it. Display data for an unknown address comes back without
  // one.
  DecodedByte decode(std::uint8_t byte, CommandDecoder& decoder);

  const KnownRegisters& known() const { return known_; }
  ChipState state(const Registers& registers, const DisplayRam& ram) const;

 private:
  void learn(Command command, CommandDecoder& decoder);
  void learn_mode(int grids, CommandDecoder& decoder);

  const ChipSpec* chip_;
  KnownRegisters known_;
};

// Stores display data. Without an address, any byte may be the one overwritten. True if RAM may have changed.
inline bool store(const DecodedByte& byte, DisplayRam& ram) {
  if (byte.role != ByteRole::kDisplayData) return false;
  if (byte.address) return ram.write(*byte.address, byte.value);
  ram.lose_contents();
  return true;
}

}  // namespace ledsim
