#include "hosts/capture/instant_reader.h"

#include <algorithm>

namespace ledsim::capture {
namespace {

CaptureInstant start_of_gap(Picoseconds time) {
  return {time, {Level::kUnknown, Level::kUnknown, Level::kUnknown}, Level::kUnknown, false};
}

}  // namespace

InstantReader::InstantReader(Source& source, FoundPins& pins, const ChipSpec& chip, TimeWindow window)
    : source_(source), pins_(pins), chip_(chip), other_traffic_(chip, pins.bus, pins.quiet_others, window) {}

bool InstantReader::read(std::vector<CaptureInstant>& batch) {
  std::size_t count = 0;
  while (count == 0 && fetch_samples()) {
    other_traffic_.take(samples_);
    batch.resize(samples_.size());
    count = convert_samples(batch.data());
  }
  batch.resize(count);
  return count > 0;
}

bool InstantReader::fetch_samples() {
  samples_.clear();
  Prefix& prefix = pins_.prefix;
  if (!prefix.empty()) {
    const auto end = prefix.begin() + static_cast<std::ptrdiff_t>(std::min(prefix.size(), kBatchSize));
    samples_.assign(prefix.begin(), end);
    prefix.erase(prefix.begin(), end);
    samples_end_ = samples_.back().time;
    return true;
  }
  if (pins_.source_ended) return false;
  pins_.source_ended = !source_.read(samples_);
  return true;
}

// Returns the number of instants. Members are copied to locals, or the compiler would load them again after
// each store.
std::size_t InstantReader::convert_samples(CaptureInstant* instants) {
  const BusReader bus(chip_, pins_.bus);
  const std::optional<std::size_t> data_out = pins_.data_out;
  const Slots watched = pins_.slots();
  const Slots data_lines = watched & ~slot_bit(pins_.bus.stb) & ~slot_bit(pins_.bus.clk);
  const Slots pulled_up = released_data_reads_high(chip_) ? data_lines : 0;
  std::optional<Levels> last = last_;
  bool in_gap = in_gap_;
  std::size_t count = 0;
  for (const Sample& sample : samples_) {
    if ((sample.unrecorded & watched) != 0) {
      if (!in_gap) instants[count++] = start_of_gap(sample.time);
      in_gap = true;
      last.reset();
      continue;
    }
    in_gap = false;
    const Levels levels = sample.levels.pulled_up(pulled_up);
    if (last && (levels.differences(*last) & watched) == 0) continue;
    last = levels;
    instants[count++] = {sample.time, bus.read(levels), data_out ? levels.at(*data_out) : Level::kFloating};
  }
  last_ = last;
  in_gap_ = in_gap;
  return count;
}

}  // namespace ledsim::capture
