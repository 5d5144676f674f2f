// What the reader of each format offers: named channels, and the levels of those that are watched.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ledsim/chip_spec.h"
#include "models/level.h"

namespace ledsim::capture {

inline constexpr std::size_t kMostChannels = 100000;
inline constexpr std::size_t kMostSlots = 64;
inline constexpr std::size_t kBatchSize = 4096;

struct Channel {
  std::string name;  // with its scopes, joined by dots
  int signal = 0;    // the same for all names of one signal
  int width = 1;
  // The numbers of a vector's first and last bits, as declared.
  int left_index = 0;
  int right_index = 0;
  std::size_t scope_length = 0;
};

// One wire: a bit of a signal, counted from its last.
struct Track {
  int signal = 0;
  int bit = 0;

  bool operator==(const Track& other) const { return signal == other.signal && bit == other.bit; }
};

// A set of watched tracks, a bit for each.
using Slots = std::uint64_t;

constexpr Slots slot_bit(std::size_t slot) { return Slots{1} << slot; }
inline std::size_t count(Slots slots) { return static_cast<std::size_t>(__builtin_popcountll(slots)); }
inline std::size_t first_slot(Slots slots) { return static_cast<std::size_t>(__builtin_ctzll(slots)); }

// The levels of all watched tracks. Each Level's number is split over two words, so that one operation
// compares or sets all slots.
class Levels {
 public:
  // All slots are unknown.
  Levels() = default;
  // These slots are high, and the others low.
  static Levels from_bits(Slots high) { return {high, 0}; }

  Level at(std::size_t slot) const {
    return static_cast<Level>((bit0_ >> slot & 1) | (bit1_ >> slot & 1) << 1);
  }
  void set(Slots slots, Level level) {
    const auto number = static_cast<Slots>(level);
    bit0_ = (bit0_ & ~slots) | (slots & (0 - (number & 1)));
    bit1_ = (bit1_ & ~slots) | (slots & (0 - (number >> 1)));
  }

  Slots low() const { return ~bit0_ & ~bit1_; }
  Slots high() const { return bit0_ & ~bit1_; }
  Slots floating() const { return ~bit0_ & bit1_; }
  Slots unknown() const { return bit0_ & bit1_; }

  // A capture shows a released line as z, where a board's pull-up would make it high.
  Levels pulled_up(Slots slots) const {
    const Slots raised = slots & floating();
    return {bit0_ | raised, bit1_ & ~raised};
  }
  Slots differences(const Levels& other) const { return (bit0_ ^ other.bit0_) | (bit1_ ^ other.bit1_); }
  // The slots that went from low to high, or from high to low.
  Slots edges_since(const Levels& before) const { return (bit0_ ^ before.bit0_) & ~(bit1_ | before.bit1_); }

 private:
  static_assert(static_cast<int>(Level::kLow) == 0b00 && static_cast<int>(Level::kHigh) == 0b01 &&
                    static_cast<int>(Level::kFloating) == 0b10 && static_cast<int>(Level::kUnknown) == 0b11,
                "Levels stores the two bits of each Level's number");

  Levels(Slots bit0, Slots bit1) : bit0_(bit0), bit1_(bit1) {}

  Slots bit0_ = ~Slots{0};
  Slots bit1_ = ~Slots{0};
};

struct Sample {
  Picoseconds time = 0;
  Levels levels;
  Slots unrecorded = 0;  // in a gap of the recording, so their levels mean nothing
};

struct SourceInfo {
  std::string format;
  std::vector<Channel> channels;
  std::vector<std::string> non_digital_columns;
  std::optional<std::int64_t> sample_rate_hz;
  std::vector<std::string> notes;
};

class Source {
 public:
  virtual ~Source() = default;

  const SourceInfo& info() const { return info_; }

  // Called once, before read(). Each track's slot is its place in the list.
  virtual void watch(const std::vector<Track>& tracks) = 0;
  // Stops watching all other slots. A fault in a single channel is thrown only here, if that channel is
  // kept, so that damage in a channel that is no pin does no harm.
  virtual void keep_only(Slots slots) = 0;
  // Appends about kBatchSize samples at most, and perhaps none, in strictly rising time. False at the end.
  virtual bool read(std::vector<Sample>& samples) = 0;

  virtual Picoseconds end_time() const = 0;
  virtual std::optional<double> fraction_read() const = 0;

 protected:
  // Called when an instant is over. The first always gives a sample, the others only for a change.
  void emit(std::vector<Sample>& samples, Picoseconds time, const Levels& levels, Slots unrecorded = 0) {
    if (levels.differences(emitted_.levels) == 0 && unrecorded == emitted_.unrecorded && started_) return;
    emitted_ = {time, levels, unrecorded};
    samples.push_back(emitted_);
    started_ = true;
  }

  SourceInfo info_;

 private:
  Sample emitted_;
  bool started_ = false;
};

}  // namespace ledsim::capture
