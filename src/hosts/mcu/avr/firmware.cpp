#include "hosts/mcu/avr/firmware.h"

#include <fmt/format.h>

#include <algorithm>

#include "hosts/mcu/avr/bus_ports.h"
#include "hosts/mcu/avr/spi_master.h"
#include "hosts/mcu/avr/stack_watch.h"
#include "models/format.h"
#include "util/error.h"
#include "util/pin_map.h"
#include "util/words.h"

namespace ledsim {
namespace avr {
namespace {

constexpr std::int64_t kSlowestClock = 1'000;
constexpr std::int64_t kFastestClock = 1'000'000'000;

std::map<Line, Pin> choose_pins(const std::string& text, const ChipSpec& chip, const Board* board) {
  const PinMap map = parse_pin_map(text, chip);
  require_all_lines(map, chip, chip.has_strobe() ? "dio=PD2,clk=PD3,stb=PD4" : "data=PD2,clk=PD3");
  std::map<Line, Pin> pins;
  for (const auto& [line, name] : map.lines) {
    const Pin pin = parse_pin(name, board);
    const auto twin =
        std::find_if(pins.begin(), pins.end(), [&](const auto& other) { return other.second == pin; });
    if (twin == pins.end()) {
      pins[line] = pin;
    } else if (line != Line::kDataOut || twin->first != Line::kData) {  // DIN and DOUT may be joined
      throw UserError("--map", fmt::format("{} and {} are both on {}", line_name(chip, twin->first),
                                           line_name(chip, line), pin.name()));
    }
  }
  return pins;
}

std::string choose_mcu(const FirmwareOptions& options, const Board* board, const Image& image) {
  std::string name = options.mcu;
  if (name.empty()) name = board != nullptr ? board->mcu : image.mcu;
  if (name.empty()) {
    throw UserError(options.file,
                    "the file does not name its MCU; add --mcu, as in --mcu atmega328p, or --board");
  }
  const std::vector<std::string> known = Mcu::known_names();
  for (const std::string& candidate : known) {
    if (to_lower(candidate) == to_lower(name)) return candidate;
  }
  if (options.mcu.empty()) {
    throw UserError(options.file,
                    fmt::format("built for the {}, which simavr cannot run; name a compatible MCU "
                                "with --mcu, or run the source code with 'ledsim driver'",
                                name));
  }
  throw UserError("--mcu", unknown_word("MCU", name, known) +
                               "\nFor an MCU that simavr lacks, run the source code with 'ledsim driver'.");
}

std::int64_t choose_clock(const FirmwareOptions& options, const Board* board) {
  if (options.clock_hz == 0) {
    if (board != nullptr) return board->clock_hz;
    throw UserError("the CPU's clock decides every interval: add --clock, as in --clock 16MHz, or --board");
  }
  if (options.clock_hz < kSlowestClock || options.clock_hz > kFastestClock) {
    throw UserError("--clock", fmt::format("{} is outside {} to {}", format_frequency(options.clock_hz),
                                           format_frequency(kSlowestClock), format_frequency(kFastestClock)));
  }
  return options.clock_hz;
}

class Firmware final : public Program {
 public:
  Firmware(const FirmwareOptions& options, const ChipSpec& chip, const Board* board)
      : image_(read_image(options.file)),
        mcu_name_(choose_mcu(options, board, image_)),
        pins_(choose_pins(options.map, chip, board)),
        mcu_(mcu_name_, choose_clock(options, board), image_, options.file),
        stack_(mcu_, image_),
        ports_(mcu_, stack_, mcu_name_, pins_),
        spi_(SpiMaster::attach(mcu_, ports_)) {
    mcu_.hook_reset([this] {
      if (watchdog_resets_++ == 0) first_reset_ = mcu_.time_of(mcu_.cycle());
    });
  }

  void run_until(Picoseconds until, HostPins& pins) override {
    const Cycle last = mcu_.last_cycle_by(until);
    ports_.connect(pins);
    if (ended_at_) return;
    mcu_.run_through(last);
    const bool halted = mcu_.state() == Mcu::State::kHalted;  // a halted CPU's SPI still finishes its byte
    if (spi_) spi_->catch_up(halted ? last : mcu_.reached());
    if (mcu_.state() == Mcu::State::kRunning || (halted && spi_ && spi_->busy())) return;
    ended_at_ = std::min(until, mcu_.time_of(std::max(mcu_.cycle(), ports_.last_change())));
  }

  bool has_separate_data_out() const override { return pins_.count(Line::kDataOut) != 0; }

  ProgramStatus status() const override {
    ProgramStatus status;
    status.serial_output = mcu_.serial_output();
    status.notes = notes();
    if (!ended_at_) return status;
    status.ended_at = *ended_at_;
    const std::string place = image_.describe(mcu_.final_pc());
    if (mcu_.state() == Mcu::State::kCrashed) {
      status.state = ProgramState::kBroke;
      status.message = fmt::format("the firmware crashed at {}: {}", place, mcu_.crash_cause());
    } else {
      status.state = ProgramState::kEnded;
      status.message = fmt::format("the firmware stopped with interrupts off at {}", place);
    }
    return status;
  }

  std::string describe(Origin origin) const override {
    return origin == kNoOrigin ? "" : image_.describe(Mcu::pc_of(origin));
  }

 private:
  std::vector<std::string> notes() const {
    std::vector<std::string> notes;
    // "atmega328" and "atmega328p" are one core.
    const auto core_of = [](const std::string& name) {
      return name.substr(0, name.find_last_of("0123456789") + 1);
    };
    if (!image_.mcu.empty() && core_of(image_.mcu) != core_of(mcu_name_)) {
      notes.push_back(
          fmt::format("The firmware was built for the {} but ran on the {}.", image_.mcu, mcu_name_));
    }
    if (watchdog_resets_ > 0) {
      notes.push_back(fmt::format("The watchdog reset the MCU {}, first at {}.",
                                  count_of(watchdog_resets_, "time"), format_time(first_reset_)));
    }
    if (stack_.restarts() > 0) {
      notes.push_back(
          fmt::format("The firmware jumped to address 0 and began again {}, as a call through a null "
                      "pointer does.",
                      count_of(stack_.restarts(), "time")));
    }
    if (mcu_.serial_bytes_dropped() > 0) {
      notes.push_back(fmt::format("The last {} of serial output are left out.",
                                  count_of(mcu_.serial_bytes_dropped(), "byte")));
    }
    return notes;
  }

  Image image_;
  std::string mcu_name_;
  std::map<Line, Pin> pins_;
  Mcu mcu_;
  StackWatch stack_;
  BusPorts ports_;
  std::unique_ptr<SpiMaster> spi_;
  std::int64_t watchdog_resets_ = 0;
  Picoseconds first_reset_ = 0;
  std::optional<Picoseconds> ended_at_;
};

}  // namespace
}  // namespace avr

std::unique_ptr<Program> load_firmware(const FirmwareOptions& options, const ChipSpec& chip) {
  return std::make_unique<avr::Firmware>(options, chip,
                                         options.board.empty() ? nullptr : &avr::find_board(options.board));
}

}  // namespace ledsim
