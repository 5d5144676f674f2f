// Keeps instants in a temporary file, so that a capture of any length can be read ahead, also from a pipe.
#pragma once

#include <cstdint>
#include <vector>

#include "hosts/capture/capture.h"
#include "util/scratch.h"

namespace ledsim::capture {

class InstantSpool {
 public:
  void append(const std::vector<CaptureInstant>& batch);
  // Replaces `batch` with the next instants that were appended; false when there are none.
  bool read(std::vector<CaptureInstant>& batch);
  double fraction_read() const;

 private:
  ScratchFile file_;
  std::vector<char> packed_;
  std::int64_t bytes_written_ = 0;
  std::int64_t bytes_read_ = 0;
  Picoseconds time_written_ = 0;
  Picoseconds time_read_ = 0;
};

}  // namespace ledsim::capture
