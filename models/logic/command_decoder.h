// Gives each byte of a frame its meaning, and holds the registers and RAM it acts on. Needs no kernel.
#pragma once

#include <cstdint>

#include "ledsim/chip_spec.h"
#include "models/logic/display_ram.h"

namespace ledsim {

enum class CommandKind : std::uint8_t { kMode, kWrite, kReadKeys, kForbidden, kDisplayControl, kAddress };

// A frame's first byte.
struct Command {
  Command() = default;
  Command(const ChipSpec& chip, std::uint8_t first_byte);

  int mode() const { return byte & 0x03; }
  bool fixed_address() const { return (byte & 0x04) != 0; }
  bool test_mode() const { return (byte & 0xC8) == 0x48; }
  // Whether or not the chip has keys to send.
  bool asks_for_keys() const { return (byte & 0xC3) == kReadKeysCommand; }
  bool display_on() const { return (byte & 0x08) != 0; }
  int brightness() const { return byte & 0x07; }
  int address() const { return byte & 0x3F; }

  CommandKind kind = CommandKind::kMode;
  std::uint8_t byte = 0;
};

enum class ByteRole : std::uint8_t {
  kCommand,
  kStored,
  kPastRam,
  kAtUnknownAddress,
  kKeyData,
  kIgnored,  // after a forbidden command
};

struct Registers {
  int grids = 0;
  bool display_on = false;
  int brightness = 0;
  int address = 0;
  bool fixed_address = false;
  bool read_mode = false;
};

// Which registers hold a value that is certain. All do from power-on.
struct KnownRegisters {
  bool grids = true;
  bool display_on = true;
  bool brightness = true;
  bool address = true;
  bool address_mode = true;
};

class CommandDecoder {
 public:
  // `already_running` is for traffic that starts long after power-on. The display is then taken to be on
  // and bright, and addresses to increment, until a command says otherwise.
  explicit CommandDecoder(const ChipSpec& chip, bool already_running = false);

  void open_frame() { frame_bytes_ = 0; }
  ByteRole take(std::uint8_t byte);

  // The open or last frame's command; meaningful once frame_bytes() is not 0.
  const Command& command() const { return command_; }
  std::int64_t frame_bytes() const { return frame_bytes_; }
  bool reading_keys() const { return frame_bytes_ > 0 && command_.kind == CommandKind::kReadKeys; }
  // Where the last data byte went, or would have gone.
  int last_address() const { return last_address_; }

  // True if the last byte changed RAM or a register that the scan reads.
  bool changed_display() const { return changed_display_; }

  const Registers& registers() const { return registers_; }
  const KnownRegisters& known() const { return known_; }
  const DisplayRam& ram() const { return ram_; }
  ChipState state() const;

 private:
  void execute();
  void set_mode();
  ByteRole store(std::uint8_t byte);

  const ChipSpec* chip_;
  Registers registers_;
  KnownRegisters known_;
  DisplayRam ram_;
  Command command_;
  std::int64_t frame_bytes_ = 0;
  int last_address_ = 0;
  bool changed_display_ = false;
};

}  // namespace ledsim
