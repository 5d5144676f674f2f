#include "hosts/capture/instant_spool.h"

#include <cstring>
#include <type_traits>

#include "hosts/capture/source.h"

namespace ledsim::capture {

static_assert(std::is_trivially_copyable_v<CaptureInstant>, "instants are stored as their bytes");

void InstantSpool::append(const std::vector<CaptureInstant>& batch) {
  const std::size_t size = batch.size() * sizeof(CaptureInstant);
  file_.append({reinterpret_cast<const char*>(batch.data()), size});
  bytes_written_ += static_cast<std::int64_t>(size);
}

bool InstantSpool::read(std::vector<CaptureInstant>& batch) {
  const std::string bytes = file_.read(bytes_read_, kBatchSize * sizeof(CaptureInstant));
  if (bytes.empty()) return false;
  bytes_read_ += static_cast<std::int64_t>(bytes.size());
  batch.resize(bytes.size() / sizeof(CaptureInstant));
  std::memcpy(batch.data(), bytes.data(), batch.size() * sizeof(CaptureInstant));
  return true;
}

double InstantSpool::fraction_read() const {
  return bytes_written_ == 0 ? 1 : static_cast<double>(bytes_read_) / static_cast<double>(bytes_written_);
}

}  // namespace ledsim::capture
