// The bus's wires. It plays the host's queued pin changes, and works out each net's level from all that
// drives it. The host runs outside the kernel, so no thread is needed.
#pragma once

#include <array>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "bench/bench_config.h"
#include "ledsim/board.h"
#include "ledsim/checker.h"
#include "models/kernel.h"

namespace ledsim {

struct PinChange {
  Picoseconds time;
  Origin origin;
  Line line;
  Drive drive;
};

class Wiring : public sc_core::sc_module {
 public:
  // Binds the bus pins of both.
  Wiring(const sc_core::sc_module_name& name, const WiringConfig& config, Chip& chip, Checker& checker);

  // Field by field: copying a struct just built would stall on its separate stores.
  void enqueue(Picoseconds time, Line line, Drive drive, Origin origin) {
    PinChange& change = queue_.emplace_back();
    change.time = time;
    change.origin = origin;
    change.line = line;
    change.drive = drive;
  }
  std::size_t queued() const { return queue_.size() - played_; }
  void drop_queue() { played_ = queue_.size(); }

  // Call it before the kernel runs on to `horizon`.
  void wake(Picoseconds horizon);
  // `listener` hears of each spell of at least `shortest` in which the host does nothing.
  void on_gap(Picoseconds shortest, std::function<void(Picoseconds from, Picoseconds until)> listener);

  const Board::Net& net(Line line) const { return wires_[index(line)].net; }
  // What the host's input sees: a floating pin keeps its charge, and in a fight the host's driver wins.
  bool reads_high(Line line) const { return wires_[index(line)].reads_high; }
  // True if no net can change until the host acts again.
  bool at_rest() const;
  const std::vector<BusLevels>& first_instants() const { return first_instants_; }

 private:
  LEDSIM_HAS_PROCESS(Wiring);
  static constexpr Picoseconds kNever = std::numeric_limits<Picoseconds>::max();

  struct Wire {
    explicit Wire(const char* name) : net(name, sc_dt::SC_LOGIC_Z) {}

    Board::Net net;
    Drive drive = Drive::kFloating;
    Level level = Level::kFloating;
    bool reads_high = false;
    // Without and with the MCU's pull-up; empty where nothing pulls up.
    std::array<std::optional<Picoseconds>, 2> rise_time;
    Picoseconds rises_at = kNever;
  };

  static std::size_t index(Line line) { return static_cast<std::size_t>(line); }
  Wire& wire(Line line) { return wires_[index(line)]; }
  void fit_pull_ups(const WiringConfig& config, const ChipSpec& chip);
  void play();
  void resolve(Line line, Picoseconds now);
  Level undriven_level(Line line, Picoseconds now, bool chip_let_go);
  static void set_level(Wire& wire, Level level);
  void note_instant(Picoseconds now);

  const bool replays_capture_;
  const bool separate_data_out_;
  CheckerCore& checker_;
  std::array<Wire, 4> wires_{Wire("STB"), Wire("CLK"), Wire("DATA"), Wire("DOUT")};
  Board::Net chip_answer_{"chip_answer", sc_dt::SC_LOGIC_Z};
  bool chip_pulled_low_ = false;
  Picoseconds next_rise_ = 0;

  KernelClock clock_;
  sc_core::sc_event timer_;
  std::vector<PinChange> queue_;
  std::size_t played_ = 0;
  Picoseconds horizon_ = 0;
  Picoseconds shortest_gap_ = kNever;
  std::function<void(Picoseconds, Picoseconds)> gap_listener_;
  std::vector<BusLevels> first_instants_;
  Picoseconds last_noted_ = -1;
};

}  // namespace ledsim
