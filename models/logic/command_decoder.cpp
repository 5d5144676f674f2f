#include "models/logic/command_decoder.h"

namespace ledsim {
namespace {

CommandKind data_command_kind(const ChipSpec& chip, std::uint8_t byte) {
  if ((byte & 0x01) != 0) return CommandKind::kForbidden;
  if ((byte & 0x02) == 0 || chip.read_command == ReadCommand::kWrites) return CommandKind::kWrite;
  return chip.read_command == ReadCommand::kReadsKeys ? CommandKind::kReadKeys : CommandKind::kForbidden;
}

}  // namespace

Command::Command(const ChipSpec& chip, std::uint8_t first_byte) : byte(first_byte) {
  switch (byte >> 6) {
    case 0: kind = CommandKind::kMode; break;
    case 1: kind = data_command_kind(chip, byte); break;
    case 2: kind = CommandKind::kDisplayControl; break;
    default: kind = CommandKind::kAddress;
  }
}

CommandDecoder::CommandDecoder(const ChipSpec& chip, bool already_running) : chip_(&chip), ram_(chip) {
  registers_.grids = chip.power_on_grids;
  if (!already_running) return;
  known_ = {chip.documented_modes.empty(), false, false, false, false};
  registers_.display_on = true;
  registers_.brightness = static_cast<int>(kPulseWidths.size()) - 1;
}

ByteRole CommandDecoder::take(std::uint8_t byte) {
  changed_display_ = false;
  if (frame_bytes_++ == 0) {
    const Registers before = registers_;
    command_ = Command(*chip_, byte);
    execute();
    changed_display_ = before.grids != registers_.grids || before.display_on != registers_.display_on ||
                       before.brightness != registers_.brightness;
    return ByteRole::kCommand;
  }
  if (command_.kind == CommandKind::kForbidden) return ByteRole::kIgnored;
  if (command_.kind == CommandKind::kReadKeys) return ByteRole::kKeyData;
  return store(byte);
}

void CommandDecoder::execute() {
  switch (command_.kind) {
    case CommandKind::kMode: set_mode(); break;
    case CommandKind::kWrite:
    case CommandKind::kReadKeys:
      registers_.read_mode = command_.kind == CommandKind::kReadKeys;
      registers_.fixed_address = command_.fixed_address();
      known_.address_mode = true;
      break;
    case CommandKind::kDisplayControl:
      registers_.display_on = command_.display_on();
      registers_.brightness = command_.brightness();
      known_.display_on = known_.brightness = true;
      break;
    case CommandKind::kAddress:
      registers_.address = command_.address();
      known_.address = true;
      break;
    case CommandKind::kForbidden: break;
  }
}

void CommandDecoder::set_mode() {
  if (chip_->documented_modes.empty()) return;
  const int grids = ChipSpec::grids_in_mode(command_.mode());
  if (!known_.grids) {
    // The mode may or may not have changed, so a display that was on may now be off.
    if (registers_.display_on) known_.display_on = false;
  } else if (grids != registers_.grids) {
    registers_.display_on = false;
    known_.display_on = true;
  }
  registers_.grids = grids;
  known_.grids = true;
}

ByteRole CommandDecoder::store(std::uint8_t byte) {
  if (!known_.address) {
    changed_display_ = true;
    ram_.forget();  // any byte may have been the one overwritten
    return ByteRole::kAtUnknownAddress;
  }
  last_address_ = registers_.address;
  if (!ram_.holds(registers_.address)) return ByteRole::kPastRam;
  changed_display_ = ram_.read(registers_.address) != byte;
  ram_.write(registers_.address, byte);
  if (!registers_.fixed_address || chip_->fixed_mode_steps) ++registers_.address;
  return ByteRole::kStored;
}

ChipState CommandDecoder::state() const {
  ChipState state;
  for (int address = 0; address < ram_.size(); ++address) state.ram.push_back(ram_.read(address));
  if (known_.display_on) state.display_on = registers_.display_on;
  if (known_.brightness) state.brightness = registers_.brightness;
  if (known_.grids) state.grids = registers_.grids;
  return state;
}

}  // namespace ledsim
