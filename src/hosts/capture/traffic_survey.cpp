#include "hosts/capture/traffic_survey.h"

#include <algorithm>
#include <utility>

#include "models/logic/command_decoder.h"
#include "models/logic/shift_register.h"

namespace ledsim::capture {
namespace {

constexpr std::int64_t kChangesInAByte = 15;

bool shows_commands(const Evidence& evidence) {
  return evidence.telling > 0 && 2 * evidence.sensible >= evidence.frames;
}

// The frames that speak for a choice of pins. Senseless frames count against it, since among many choices
// some fit a few frames by chance.
int support_of(const Evidence& evidence) {
  return std::max(1, evidence.telling - (evidence.frames - evidence.sensible) / 2);
}

bool shows_whole_bytes(const Evidence& evidence) {
  return evidence.whole > 0 && 2 * evidence.whole >= evidence.frames;
}

std::vector<std::size_t> each_of(Slots slots) {
  std::vector<std::size_t> list;
  for (; slots != 0; slots &= slots - 1) list.push_back(first_slot(slots));
  return list;
}

}  // namespace

TrafficSurvey::TrafficSurvey(const ChipSpec& chip, const Prefix& prefix) : chip_(chip), prefix_(prefix) {
  Levels before;
  Slots unrecorded_before = ~Slots{0};
  for (const Sample& sample : prefix) {
    const Slots at_gap = sample.unrecorded | std::exchange(unrecorded_before, sample.unrecorded);
    const Levels levels = sample.levels.pulled_up(~Slots{0});
    for (Slots slots = levels.differences(before); slots != 0; slots &= slots - 1) {
      const std::size_t slot = first_slot(slots);
      if ((at_gap & slot_bit(slot)) == 0) ++changes_[slot];
      constexpr std::uint64_t kMixer = 0x9E3779B97F4A7C15;
      std::uint64_t& print = fingerprints_[slot];
      print = (print ^ print >> 29) * kMixer + static_cast<std::uint64_t>(sample.time) * 4 +
              static_cast<std::uint64_t>(levels.at(slot)) + 1;
    }
    before = levels;
  }
  // N channels give N^3 choices, so with many channels less is decoded for each.
  most_instants_ = count(changing_slots()) <= 12 ? 32768 : 2048;
}

Slots TrafficSurvey::changing_slots() const {
  Slots slots = 0;
  for (std::size_t slot = 0; slot < kMostSlots; ++slot) slots |= changes_[slot] > 0 ? slot_bit(slot) : 0;
  return slots;
}

Slots TrafficSurvey::distinct(Slots slots) const {
  std::vector<std::uint64_t> seen;
  for (const std::size_t slot : each_of(slots)) {
    if (std::find(seen.begin(), seen.end(), fingerprints_[slot]) != seen.end()) slots &= ~slot_bit(slot);
    seen.push_back(fingerprints_[slot]);
  }
  return slots;
}

// The first instants on these pins. While STB is high only the latest is kept, so that another chip's
// traffic does not take up the room.
TrafficSurvey::Traffic TrafficSurvey::traffic_on(const Assignment& pins) const {
  Traffic traffic(1);
  const Slots slots = pins.slots();
  const BusReader bus(chip_, pins);
  std::size_t room = most_instants_;
  Levels before;
  for (const Sample& sample : prefix_) {
    if ((sample.unrecorded & slots) != 0) {
      if (!traffic.back().empty()) traffic.emplace_back();
      before = {};
      continue;
    }
    if ((sample.levels.differences(before) & slots) == 0) continue;
    before = sample.levels;
    const BusLevels levels = bus.read(before);
    std::vector<BusLevels>& instants = traffic.back();
    const std::size_t count = instants.size();
    if (count >= 2 && levels.stb == Level::kHigh && instants[count - 1].stb == Level::kHigh &&
        instants[count - 2].stb == Level::kHigh) {
      instants.back() = levels;
      continue;
    }
    instants.push_back(levels);
    if (--room == 0) break;
  }
  return traffic;
}

// Each stretch is decoded by itself, so that a gap joins no frames.
Evidence TrafficSurvey::weigh(const Traffic& traffic, Reading reading) const {
  Evidence sum;
  for (const std::vector<BusLevels>& instants : traffic) {
    const Evidence part = weigh_traffic(chip_, instants, reading);
    sum.frames += part.frames;
    sum.whole += part.whole;
    sum.sensible += part.sensible;
    sum.telling += part.telling;
  }
  return sum;
}

// Whether this STB frames whole bytes of this CLK. If not, there is no need to try data lines with them.
bool TrafficSurvey::frames_bytes(std::size_t stb, std::size_t clk) const {
  if (stb == clk || changes_[stb] < 2 || changes_[stb] > changes_[clk]) return false;
  const Traffic traffic = traffic_on({stb, clk, clk});
  return shows_whole_bytes(weigh(traffic)) ||
         std::any_of(kMistakenReadings.begin(), kMistakenReadings.end(), [&](Reading reading) {
           return !reading.msb_first && shows_whole_bytes(weigh(traffic, reading));
         });
}

// How well the traffic fits these pins, and how many frames support that.
std::pair<Fit, int> TrafficSurvey::fit_of(const Assignment& pins) const {
  const Traffic traffic = traffic_on(pins);
  const Evidence own = weigh(traffic);
  const int own_support = shows_commands(own) ? support_of(own) : 0;
  int support = own_support;
  for (const Reading reading : kMistakenReadings) {
    if (own_support > 0 && own.sensible == own.frames) break;
    const Evidence other = weigh(traffic, reading);
    if (shows_commands(other) && other.telling >= 2) support = std::max(support, support_of(other));
  }
  if (support > 0) return {own_support > 0 ? Fit::kCommands : Fit::kCommandsIfReadOtherwise, support};
  const bool carries_data = changes_[pins.data] >= own.whole;
  return {shows_whole_bytes(own) && carries_data ? Fit::kWholeBytes : Fit::kNone, own.whole};
}

bool TrafficSurvey::frames_only_commands(const Assignment& pins) const {
  const Evidence evidence = weigh(traffic_on(pins));
  return evidence.telling >= 2 && evidence.sensible == evidence.whole;
}

bool TrafficSurvey::low_together(std::size_t one, std::size_t other) const {
  bool was_high = false;  // both may be low at power-on
  return std::any_of(prefix_.begin(), prefix_.end(), [&](const Sample& sample) {
    was_high = was_high || sample.levels.at(one) == Level::kHigh;
    return was_high && sample.levels.at(one) == Level::kLow && sample.levels.at(other) == Level::kLow;
  });
}

Fits TrafficSurvey::best_fits(const Choices& choices) const {
  struct Result {
    Assignment pins;
    Fit fit;
    int support;
  };
  std::vector<Result> results;
  const Slots changing = changing_slots();
  const bool has_stb = chip_.has_line(Line::kStb);
  for (const std::size_t clk : each_of(distinct(choices.clk))) {
    if (changes_[clk] < kChangesInAByte) continue;
    for (const std::size_t stb : each_of(has_stb ? distinct(choices.stb) : slot_bit(clk))) {
      if (has_stb && !frames_bytes(stb, clk)) continue;
      for (const std::size_t data : each_of(distinct(choices.data) & changing)) {
        if (fingerprints_[data] == fingerprints_[clk] || fingerprints_[data] == fingerprints_[stb]) continue;
        const auto [fit, support] = fit_of({stb, clk, data});
        if (fit != Fit::kNone) results.push_back({{stb, clk, data}, fit, support});
      }
    }
  }
  // A choice with three times the support drops a rival that shares a channel with it, as a chance fit.
  // A rival that differs only in STB stays if it has frames of its own, since it is then a second chip.
  const auto outweighs = [&](const Result& a, const Result& b) {
    if (a.fit == Fit::kWholeBytes || a.support < 3 * b.support) return false;
    if (a.pins.clk != b.pins.clk || a.pins.data != b.pins.data) return (a.pins.slots() & b.pins.slots()) != 0;
    return b.support < 3 && low_together(a.pins.stb, b.pins.stb);
  };
  Fits best;
  for (const Result& result : results) {
    const auto beats_it = [&](const Result& other) { return outweighs(other, result); };
    if (result.fit < best.fit || std::any_of(results.begin(), results.end(), beats_it)) continue;
    if (result.fit > best.fit) best = {result.fit, 0, {}};
    best.frames = std::max(best.frames, result.support);
    best.assignments.push_back(result.pins);
  }
  return best;
}

TrafficSurvey::Answers TrafficSurvey::find_answers(const Assignment& pins) const {
  ShiftRegister shifter(chip_);
  CommandDecoder decoder(chip_);
  const BusReader bus(chip_, pins);
  Slots low_for_host = 0;
  Slots high_in_unused_key_bits = 0;
  Slots high_in_key_bits = 0;
  bool keys_were_read = false;
  for (const Sample& sample : prefix_) {
    if ((sample.unrecorded & pins.slots()) != 0) {
      shifter = ShiftRegister(chip_);
      continue;
    }
    const BusStep step = shifter.step(bus.read(sample.levels));
    if (step.opened) decoder.open_frame();
    if (!step.clk_rose || !shifter.in_frame()) continue;
    const Slots low = sample.levels.low();
    if (!decoder.reading_keys()) {
      low_for_host |= low;
    } else if (step.byte_done) {  // the last bit of a key byte is always 0
      high_in_unused_key_bits |= ~low;
      keys_were_read = true;
    } else {
      high_in_key_bits |= ~low;
    }
    if (step.byte_done) decoder.take(shifter.bits());
  }
  // Where the data line itself shows a key, a channel that shows none is only the host's direction flag.
  const Slots showing_keys = high_in_key_bits & ~high_in_unused_key_bits;
  const Slots possible =
      ~low_for_host & ((showing_keys & slot_bit(pins.data)) != 0 ? showing_keys : ~Slots{0});
  return {possible, keys_were_read ? possible & ~high_in_unused_key_bits : 0};
}

}  // namespace ledsim::capture
