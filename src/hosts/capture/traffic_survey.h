// Decodes the start of a capture with one choice of pins after another.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <vector>

#include "checker/evidence.h"
#include "hosts/capture/bus_slots.h"

namespace ledsim::capture {

// The first samples of a capture. A vector would hold them twice over each time that it grew.
using Prefix = std::deque<Sample>;

// The slots that each line may take.
struct Choices {
  Slots stb = 0;
  Slots clk = 0;
  Slots data = 0;
};

// How well traffic fits a choice of pins, the worst first.
enum class Fit { kNone, kWholeBytes, kCommandsIfReadOtherwise, kCommands };

struct Fits {
  Fit fit = Fit::kNone;
  int frames = 0;  // the number that support the best of the assignments
  std::vector<Assignment> assignments;
};

class TrafficSurvey {
 public:
  TrafficSurvey(const ChipSpec& chip, const Prefix& prefix);

  std::int64_t changes(std::size_t slot) const { return changes_[slot]; }
  Slots changing_slots() const;
  // Leaves out each slot that carries the same waveform as an earlier one.
  Slots distinct(Slots slots) const;

  // The assignments with the best fit.
  Fits best_fits(const Choices& choices) const;

  // Whether every frame of whole bytes on these pins is a command, whatever clocks come between them.
  bool frames_only_commands(const Assignment& pins) const;

  struct Answers {
    Slots possible = 0;   // silent while the host sends
    Slots answering = 0;  // those of them that send key bytes
  };
  // Which slots behave as a DOUT pin does.
  Answers find_answers(const Assignment& pins) const;

 private:
  // The instants of each stretch between gaps in the recording.
  using Traffic = std::vector<std::vector<BusLevels>>;

  Traffic traffic_on(const Assignment& pins) const;
  Evidence weigh(const Traffic& traffic, Reading reading = {}) const;
  bool frames_bytes(std::size_t stb, std::size_t clk) const;
  bool low_together(std::size_t one, std::size_t other) const;
  std::pair<Fit, int> fit_of(const Assignment& pins) const;

  const ChipSpec& chip_;
  const Prefix& prefix_;
  std::size_t most_instants_ = 0;  // that are decoded for one choice of pins
  std::array<std::int64_t, kMostSlots> changes_{};
  std::array<std::uint64_t, kMostSlots> fingerprints_{};  // a hash of each slot's waveform
};

}  // namespace ledsim::capture
