// Decodes the start of a capture with one choice of pins after another.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <vector>

#include "checker/evidence.h"
#include "hosts/capture/source.h"

namespace ledsim::capture {

// A deque grows without copying, which would double the memory.
using Prefix = std::deque<Sample>;

// The slots of the bus's lines. With no STB, its slot is the clock's.
struct Assignment {
  std::size_t stb = 0;
  std::size_t clk = 0;
  std::size_t data = 0;

  Slots slots() const { return slot_bit(stb) | slot_bit(clk) | slot_bit(data); }
};

// The slots that each line may take.
struct Choices {
  Slots stb = 0;
  Slots clk = 0;
  Slots data = 0;
};

inline BusLevels bus_levels(const Levels& levels, const Assignment& pins, bool has_strobe) {
  if (!has_strobe) return {Level::kFloating, levels.at(pins.clk), levels.at(pins.data)};
  return {levels.at(pins.stb), levels.at(pins.clk), levels.pulled_up(slot_bit(pins.data)).at(pins.data)};
}

// How well traffic fits a choice of pins, the worst first.
enum class Fit { kNone, kWholeBytes, kCommandsIfReadOtherwise, kCommands };

struct Fits {
  Fit fit = Fit::kNone;
  int frames = 0;  // the most that bear out any one of them
  std::vector<Assignment> assignments;
};

class Trial {
 public:
  Trial(const ChipSpec& chip, const Prefix& prefix);

  std::int64_t changes(std::size_t slot) const { return changes_[slot]; }
  Slots changing_slots() const;
  // Leaves out each slot that carries the same waveform as an earlier one.
  Slots distinct(Slots slots) const;

  // The assignments with the best fit.
  Fits best_fits(const Choices& choices) const;

  struct Answers {
    Slots silent_while_host_sends = 0;
    Slots answering = 0;  // those of them that send key bytes
  };
  // Which slots behave as a DOUT pin does.
  Answers find_answers(const Assignment& pins) const;

 private:
  std::vector<BusLevels> traffic(const Assignment& pins) const;
  bool frames_bytes(std::size_t stb, std::size_t clk) const;
  bool low_together(std::size_t one, std::size_t other) const;
  std::pair<Fit, int> fit_of(const Assignment& pins) const;

  const ChipSpec& chip_;
  const Prefix& prefix_;
  std::size_t most_instants_ = 0;  // in the trial of one choice
  std::array<std::int64_t, kMostSlots> changes_{};
  std::array<std::uint64_t, kMostSlots> fingerprints_{};
};

}  // namespace ledsim::capture
