// What the reader of each format offers: named channels, and the levels of those that are watched.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "hosts/capture/levels.h"
#include "hosts/capture/rate_finder.h"

namespace ledsim::capture {

inline constexpr std::size_t kMostChannels = 100000;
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

struct SourceInfo {
  std::string format;
  std::vector<Channel> channels;
  std::vector<std::string> non_digital_columns;
  std::optional<std::int64_t> sample_rate_hz;
  // Set if the times are an analyser's, and so not exact: what their last digit is worth.
  std::optional<Picoseconds> sampled_time_unit;
  std::vector<std::string> notes;
  std::vector<std::string> doubts;
};

class Source {
 public:
  virtual ~Source() = default;

  const SourceInfo& info() const { return info_; }

  // Shows `finder` every row that is read from now on, changed or not.
  void show_rows_to(RateFinder& finder) { rate_finder_ = &finder; }

  // Called once, before read(). Each track's slot is its place in the list.
  virtual void watch(const std::vector<Track>& tracks) = 0;
  // From now on a fault in one of these slots is thrown, and so is one that was already met. Until then, and
  // in other slots, it only ends that channel, so that damage in a channel that is no pin does no harm.
  virtual void rely_on(Slots /*slots*/) {}
  // Allows the reader to save time by no longer following the other slots.
  virtual void keep_only(Slots /*slots*/) {}
  // Appends about kBatchSize samples at most, and perhaps none, in strictly rising time. False at the end.
  virtual bool read(std::vector<Sample>& samples) = 0;

  virtual Picoseconds end_time() const = 0;
  virtual std::optional<double> fraction_read() const = 0;

 protected:
  // Called when an instant is over. The first always gives a sample, the others only for a change.
  void emit(std::vector<Sample>& samples, Picoseconds time, Levels levels, Slots unrecorded = 0) {
    if (rate_finder_ != nullptr) rate_finder_->take_row(time, levels, unrecorded);
    if (levels.differences(emitted_levels_) == 0 && unrecorded == emitted_unrecorded_ && started_) return;
    samples.push_back({time, levels, unrecorded});
    emitted_levels_ = levels;
    emitted_unrecorded_ = unrecorded;
    started_ = true;
  }

  SourceInfo info_;

 private:
  RateFinder* rate_finder_ = nullptr;
  Levels emitted_levels_;
  Slots emitted_unrecorded_ = 0;
  bool started_ = false;
};

}  // namespace ledsim::capture
