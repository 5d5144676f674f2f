// Turns the samples of all watched channels into the instants of the chip's pins.
#pragma once

#include <optional>
#include <vector>

#include "hosts/capture/capture.h"
#include "hosts/capture/other_traffic.h"
#include "hosts/capture/pin_finder.h"

namespace ledsim::capture {

class InstantReader {
 public:
  // Takes the samples out of `pins` first, and then reads on in `source`.
  InstantReader(Source& source, FoundPins& pins, const ChipSpec& chip, TimeWindow window);

  // As Capture::read().
  bool read(std::vector<CaptureInstant>& batch);
  Picoseconds end_time() const { return pins_.prefix.empty() ? source_.end_time() : samples_end_; }
  const OtherTraffic& other_traffic() const { return other_traffic_; }

 private:
  bool fetch_samples();
  std::size_t convert_samples(CaptureInstant* instants);

  Source& source_;
  FoundPins& pins_;
  const ChipSpec& chip_;
  OtherTraffic other_traffic_;
  std::vector<Sample> samples_;
  Picoseconds samples_end_ = 0;
  std::optional<Levels> last_;
  bool in_gap_ = false;
};

}  // namespace ledsim::capture
