#include "checker/protocol_rules.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "models/format.h"

namespace ledsim {
namespace {

bool documents_grids(const ChipSpec& chip, int grids) {
  return std::any_of(chip.documented_modes.begin(), chip.documented_modes.end(),
                     [&](int mode) { return ChipSpec::grids_in_mode(mode) == grids; });
}

}  // namespace

void ProtocolRules::frame_opened() {
  unframed_clocks_ = 0;
  frame_ran_past_ram_ = false;
}

void ProtocolRules::frame_restarted(int dropped_bits) {
  if (shadow_.decoder.frame_bytes() == 0) {
    check_dropped_bits(dropped_bits);
    return;
  }
  log_.add(Rule::kRepeatedStart, Line::kData, [] {
    return "A START came with no STOP before it, so any bytes after it are display data, not a new command.";
  });
}

void ProtocolRules::frame_closed(int dropped_bits) { check_dropped_bits(dropped_bits); }

void ProtocolRules::check_dropped_bits(int bits) {
  const Framing& framing = chip_.framing();
  if (bits <= framing.closing_clocks) return;
  log_.add(Rule::kPartialByte, framing.framing_line, [&] {
    return fmt::format("The frame ended after {} of a byte's 8 clocks, so that byte is lost.", bits);
  });
}

void ProtocolRules::clock_rose_outside_frame(Level stb) {
  // With STB high, the clocks are for another chip.
  if (!from_power_on_ || stb == Level::kHigh || ++unframed_clocks_ != 8) return;
  log_.add(Rule::kNoFrame, Line::kClk, [&] {
    return chip_.framing().framing_line == Line::kStb
               ? "8 clocks were lost: STB has not been high since power-on, so it never fell."
               : "8 clocks were lost: no START came before them.";
  });
}

void ProtocolRules::sampled_unknown(Level level) {
  log_.add(Rule::kUnknownLevel, Line::kClk, [&] {
    return fmt::format("The data line was {} as CLK rose; it must be 0 or 1.",
                       level == Level::kFloating ? "floating with no pull-up" : "X");
  });
}

void ProtocolRules::byte_taken(const DecodedByte& byte) {
  if (byte.role == ByteRole::kCommand) {
    check_command();
  } else if (byte.role == ByteRole::kKeyData) {
    const int key_bytes = chip_.key_layout.bytes;
    if (shadow_.decoder.frame_bytes() - 1 != key_bytes + 1) return;
    log_.add(Rule::kReadOverrun, Line::kClk, [&] {
      return fmt::format("Key byte {} was clocked; the chip has {}.", key_bytes + 1, key_bytes);
    });
  } else if (byte.role == ByteRole::kDisplayData) {
    check_display_data(byte);
  }
}

void ProtocolRules::check_command() {
  const Command command = shadow_.decoder.command();
  if (command.kind == CommandKind::kForbidden || command.test_mode()) {
    log_.add(Rule::kForbiddenCommand, Line::kClk, [&] {
      return command.kind == CommandKind::kForbidden
                 ? fmt::format("{} forbids data command 0x{:02X}, and ignores its frame.", chip_.title,
                               command.byte)
                 : fmt::format("Data command 0x{:02X} selects the factory test mode.", command.byte);
    });
  } else if (command.kind == CommandKind::kMode) {
    mode_settled_ = true;
    if (documents_grids(chip_, ChipSpec::grids_in_mode(command.mode()))) return;
    log_.add(Rule::kUnknownCommand, Line::kClk, [&] {
      return fmt::format("{} documents no mode command 0x{:02X}.", chip_.title, command.byte);
    });
  } else if (command.kind == CommandKind::kDisplayControl && command.display_on()) {
    const bool needs_mode = !chip_.documented_modes.empty() && !documents_grids(chip_, chip_.power_on_grids);
    if (!from_power_on_ || !needs_mode || std::exchange(mode_settled_, true)) return;
    log_.add(Rule::kModeNotSet, Line::kClk, [&] {
      return fmt::format("The display was turned on with no mode command, so it gets {}/{} of its light.",
                         chip_.grids, chip_.power_on_grids);
    });
  }
}

// Each of these fires once in a frame, however long the frame is.
void ProtocolRules::check_display_data(const DecodedByte& byte) {
  const Command command = shadow_.decoder.command();
  const Registers& registers = shadow_.registers();
  const std::int64_t data_bytes = shadow_.decoder.frame_bytes() - 1;
  if (data_bytes == 1 && command.kind != CommandKind::kAddress) {
    log_.add(Rule::kStrayData, Line::kClk, [&] {
      return fmt::format(
          "0x{:02X} follows command 0x{:02X} ({}) in one frame, so it is taken for display data.", byte.value,
          command.byte, format_command(chip_, command));
    });
  }
  if (data_bytes == 1 && registers.read_mode) {
    log_.add(Rule::kWriteInReadMode, Line::kClk,
             [] { return "Display data was written while the last data command was a key read."; });
  }
  if (data_bytes == 2 && registers.fixed_address) {
    log_.add(Rule::kFixedBurst, Line::kClk, [&] {
      return fmt::format("A second data byte, 0x{:02X}, came in fixed-address mode; it {}.", byte.value,
                         chip_.fixed_mode_steps ? "lands on the next address" : "overwrites the first");
    });
  }
  // In a capture that never shows the address mode, only a frame's first byte has a certain address.
  const bool address_is_certain = shadow_.known().address_mode || data_bytes == 1;
  const bool is_past_ram = byte.address && !shadow_.ram.holds(*byte.address);
  if (is_past_ram && address_is_certain && !std::exchange(frame_ran_past_ram_, true)) {
    log_.add(Rule::kAddressRange, Line::kClk, [&] {
      return fmt::format("0x{:02X} for address 0x{:02X} was dropped; RAM ends at 0x{:02X}.", byte.value,
                         *byte.address, chip_.ram_bytes - 1);
    });
  }
}

void ProtocolRules::power_cycle() {
  from_power_on_ = true;
  unframed_clocks_ = 0;
  mode_settled_ = false;
}

}  // namespace ledsim
