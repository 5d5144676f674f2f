// Gives each byte of a frame its meaning, and holds the registers that commands set.
#pragma once

#include <cstdint>
#include <optional>

#include "ledsim/chip_spec.h"
#include "models/logic/command.h"

namespace ledsim {

enum class ByteRole : std::uint8_t {
  kCommand,
  kDisplayData,
  kKeyData,
  kIgnored,  // after a forbidden command
};

struct DecodedByte {
  ByteRole role = ByteRole::kCommand;
  std::uint8_t value = 0;
  std::optional<int> address = {};  // where display data goes, even past the end of RAM
  bool changed_scan = false;        // a command changed a register that the scanner reads
};

struct Registers {
  int grids = 0;
  bool display_on = false;
  int brightness = 0;
  int address = 0;
  bool fixed_address = false;
  bool read_mode = false;
};

class CommandDecoder {
 public:
  // As at power-on.
  explicit CommandDecoder(const ChipSpec& chip) : chip_(&chip), registers_{chip.power_on_grids} {}

  void open_frame() { frame_bytes_ = 0; }
  DecodedByte take(std::uint8_t byte);

  // The open or last frame's command; meaningful once frame_bytes() is not 0.
  const Command& command() const { return command_; }
  std::int64_t frame_bytes() const { return frame_bytes_; }
  bool reading_keys() const { return frame_bytes_ > 0 && command_.kind == CommandKind::kReadKeys; }

  const Registers& registers() const { return registers_; }
  // Sets them from outside, as no pin can.
  void preset(const Registers& registers) { registers_ = registers; }

 private:
  // True if it changed the scan.
  bool execute();
  void set_mode();
  int next_address();

  const ChipSpec* chip_;
  Registers registers_;
  Command command_;
  std::int64_t frame_bytes_ = 0;
};

}  // namespace ledsim
