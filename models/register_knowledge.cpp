#include "models/register_knowledge.h"

namespace ledsim {

void RegisterKnowledge::forget(CommandDecoder& decoder) {
  known_ = {chip_->documented_modes.empty(), false, false, false, false};
  decoder.preset({chip_->power_on_grids, true, static_cast<int>(kPulseWidths.size()) - 1});
}

void RegisterKnowledge::miss_traffic(CommandDecoder& decoder) {
  known_.address = known_.address_mode = false;
  const Registers& before = decoder.registers();
  decoder.preset({before.grids, before.display_on, before.brightness});
}

DecodedByte RegisterKnowledge::decode(std::uint8_t byte, CommandDecoder& decoder) {
  const int grids_before = decoder.registers().grids;
  if (decoder.frame_bytes() == 0) learn(Command(*chip_, byte), decoder);
  DecodedByte decoded = decoder.take(byte);
  if (decoder.registers().grids != grids_before) decoded.changed_scan = true;
  if (!known_.address) decoded.address.reset();
  return decoded;
}

void RegisterKnowledge::learn(Command command, CommandDecoder& decoder) {
  switch (command.kind) {
    case CommandKind::kMode:
      if (!chip_->documented_modes.empty()) learn_mode(ChipSpec::grids_in_mode(command.mode()), decoder);
      break;
    case CommandKind::kWrite:
    case CommandKind::kReadKeys: known_.address_mode = true; break;
    case CommandKind::kDisplayControl: known_.display_on = known_.brightness = true; break;
    case CommandKind::kAddress: known_.address = true; break;
    case CommandKind::kForbidden: break;
  }
}

// A new mode turns the display off. If the old one is unknown, the guess is that it was the same.
void RegisterKnowledge::learn_mode(int grids, CommandDecoder& decoder) {
  Registers registers = decoder.registers();
  if (known_.grids) {
    if (grids != registers.grids) known_.display_on = true;
    return;
  }
  known_.grids = true;
  if (registers.display_on) known_.display_on = false;
  registers.grids = grids;
  decoder.preset(registers);
}

ChipState RegisterKnowledge::state(const Registers& registers, const DisplayRam& ram) const {
  ChipState state;
  for (int address = 0; address < ram.size(); ++address) state.ram.push_back(ram.read(address));
  if (known_.display_on) state.display_on = registers.display_on;
  if (known_.brightness) state.brightness = registers.brightness;
  if (known_.grids) state.grids = registers.grids;
  return state;
}

}  // namespace ledsim
