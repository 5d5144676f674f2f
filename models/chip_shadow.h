// A copy of a chip's serial side, for whoever follows the bus without being the chip.
#pragma once

#include "models/logic/shift_register.h"
#include "models/register_knowledge.h"

namespace ledsim {

struct ChipShadow {
  static ChipShadow at_power_on(const ChipSpec& chip) {
    return {ShiftRegister(chip), CommandDecoder(chip), DisplayRam(chip), RegisterKnowledge(chip)};
  }

  // Call it after a step that says byte_done.
  DecodedByte take_byte() {
    const DecodedByte byte = knowledge.decode(shift_register.bits(), decoder);
    store(byte, ram);
    return byte;
  }

  // All that one instant does.
  void follow(BusLevels levels) {
    const BusStep step = shift_register.step(levels);
    if (step.opened) decoder.open_frame();
    if (step.byte_done) take_byte();
  }

  const Registers& registers() const { return decoder.registers(); }
  const KnownRegisters& known() const { return knowledge.known(); }
  ChipState state() const { return knowledge.state(registers(), ram); }

  ShiftRegister shift_register;
  CommandDecoder decoder;
  DisplayRam ram;
  RegisterKnowledge knowledge;
};

}  // namespace ledsim
