// A sigrok or PulseView session (.sr): a zip with INI metadata and chunks of packed samples.
#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <map>

#include "hosts/capture/mistaken_files.h"
#include "hosts/capture/readers.h"
#include "hosts/capture/times.h"
#include "hosts/capture/zip_archive.h"
#include "util/encoding.h"
#include "util/interrupt.h"
#include "util/words.h"

namespace ledsim::capture {
namespace {

constexpr std::size_t kMostMetadataBytes = std::size_t{1} << 20;
constexpr std::size_t kLargestUnit = 512;
constexpr std::size_t kBlockBytes = std::size_t{256} << 10;

using Metadata = std::map<std::string, std::string>;

// The number after `prefix`; 0 for any other text.
std::size_t number_after(std::string_view prefix, std::string_view text) {
  if (!starts_with(text, prefix)) return 0;
  text.remove_prefix(prefix.size());
  if (text.empty() || text.size() > 9 || !std::all_of(text.begin(), text.end(), is_digit)) return 0;
  return std::stoul(std::string(text));
}

// GLib's key files write a leading space as \s and a backslash as two.
std::string unescaped(std::string_view value) {
  std::string text;
  for (std::size_t i = 0; i < value.size(); ++i) {
    const bool is_escape = value[i] == '\\' && i + 1 < value.size();
    text += is_escape && value[++i] != '\\' ? ' ' : value[i];
  }
  return std::string(trim(text));
}

class SigrokSource : public Source {
 public:
  SigrokSource(InputFile& file, std::optional<std::int64_t> stated_rate_hz) : zip_(file) {
    info_.format = "sigrok session";
    Metadata device = read_metadata(file.name());
    find_channels(device);
    find_rate(device["samplerate"], stated_rate_hz);
    find_chunks(device["capturefile"]);
    buffer_.resize(unit_ + kBlockBytes);
    position_ = filled_ = unit_;
    zip_.open(chunks_[0]);
  }

  void watch(const std::vector<Track>& tracks) override {
    for (std::size_t slot = 0; slot < tracks.size(); ++slot) {
      const auto bit = static_cast<std::size_t>(tracks[slot].signal);
      probes_.push_back({bit / 8, bit % 8, slot});
    }
  }

  void keep_only(Slots slots) override {
    const auto is_dropped = [&](const Probe& probe) { return (slot_bit(probe.slot) & slots) == 0; };
    probes_.erase(std::remove_if(probes_.begin(), probes_.end(), is_dropped), probes_.end());
  }

  bool read(std::vector<Sample>& samples) override {
    if (position_ + unit_ > filled_ && !refill()) return false;
    const std::size_t full = samples.size() + kBatchSize;
    const std::size_t end = filled_ / unit_ * unit_;
    while (position_ != end && samples.size() < full) {
      if (next_sample_ > 0) skip_repeats(end);
      if (position_ == end) break;
      Slots high = 0;
      for (const Probe& probe : probes_) {
        high |= Slots{buffer_[position_ + probe.byte] >> probe.bit & 1U} << probe.slot;
      }
      emit(samples, time_of(next_sample_++), Levels::from_bits(high));
      position_ += unit_;
    }
    return true;
  }

  Picoseconds end_time() const override { return next_sample_ == 0 ? 0 : time_of(next_sample_ - 1); }

  std::optional<double> fraction_read() const override {
    return static_cast<double>(next_sample_) / static_cast<double>(samples_);
  }

 private:
  struct Probe {
    std::size_t byte;
    std::size_t bit;
    std::size_t slot;
  };

  Picoseconds time_of(std::uint64_t sample) const {
    return static_cast<Picoseconds>(time_of_sample(sample, rate_hz_));
  }

  // The keys of the first device.
  Metadata read_metadata(const std::string& file_name) {
    const auto& names = zip_.names();
    const auto member =
        static_cast<std::size_t>(std::find(names.begin(), names.end(), "metadata") - names.begin());
    if (member == names.size()) zip_.fail(advice_for_archive(file_name, names));
    if (zip_.size_of(member) > kMostMetadataBytes) {
      zip_.fail(fmt::format("its metadata is larger than the limit of {} MiB", kMostMetadataBytes >> 20));
    }
    std::string text(zip_.size_of(member) + 1, '\n');
    zip_.open(member);
    for (std::size_t filled = 0, got = 1; got > 0; filled += got) {
      got = zip_.read(&text[filled], text.size() - filled);
    }
    Metadata device;
    bool in_device = false;
    for (const std::string& line : split(to_utf8(text), '\n')) {
      if (starts_with(line, "[") && !device.empty()) break;
      if (starts_with(line, "[")) in_device = starts_with(to_lower(line), "[device");
      const std::size_t equals = line.find('=');
      if (!in_device || equals == std::string::npos) continue;
      device[to_lower(trim(line.substr(0, equals)))] = unescaped(trim(line.substr(equals + 1)));
    }
    return device;
  }

  // Channels that were turned off have no name.
  void find_channels(Metadata& device) {
    for (const auto& [key, name] : device) {
      if (number_after("analog", key) != 0) info_.non_digital_columns.push_back(name);
      const std::size_t probe = number_after("probe", key);
      if (probe != 0) info_.channels.push_back({name, static_cast<int>(probe - 1)});
    }
    if (info_.channels.empty()) zip_.fail("its metadata names no logic channel");
    std::sort(info_.channels.begin(), info_.channels.end(),
              [](const Channel& a, const Channel& b) { return a.signal < b.signal; });
    unit_ = number_after("", device["unitsize"]);
    if (unit_ == 0 || unit_ > kLargestUnit) {
      zip_.fail(fmt::format("metadata: unitsize is '{}', not from 1 to the limit of {}",
                            excerpt(device["unitsize"]), kLargestUnit));
    }
    // Some drivers list more probes than their samples hold.
    const auto is_absent = [&](const Channel& channel) {
      return static_cast<std::size_t>(channel.signal) >= 8 * unit_;
    };
    info_.channels.erase(std::remove_if(info_.channels.begin(), info_.channels.end(), is_absent),
                         info_.channels.end());
    if (info_.channels.empty()) zip_.fail("metadata: no probe fits in a sample of unitsize bytes");
  }

  void find_rate(const std::string& text, std::optional<std::int64_t> stated_rate_hz) {
    info_.sample_rate_hz = parse_sample_rate(text);
    const auto rate = info_.sample_rate_hz ? info_.sample_rate_hz : stated_rate_hz;
    if (!rate) {
      zip_.fail(fmt::format("metadata: the sample rate is {}; add --sample-rate",
                            text.empty() ? "missing" : "'" + excerpt(text) + "'"));
    }
    rate_hz_ = *rate;
  }

  // "logic-1-1", "logic-1-2" and so on; in old files, "logic-1" alone.
  void find_chunks(const std::string& capture_file) {
    const std::string stem = capture_file.empty() ? "logic-1" : capture_file;
    std::multimap<std::size_t, std::size_t> numbered;
    for (std::size_t member = 0; member < zip_.names().size(); ++member) {
      const std::string& name = zip_.names()[member];
      if (const std::size_t number = name == stem ? 1 : number_after(stem + "-", name)) {
        numbered.emplace(number, member);
      }
    }
    std::uint64_t bytes = 0;
    for (const auto& [number, member] : numbered) {
      if (number != chunks_.size() + 1) {
        zip_.fail(fmt::format("the session is damaged: {} is {}",
                              excerpt(fmt::format("{}-{}", stem, std::min(number, chunks_.size() + 1))),
                              number > chunks_.size() ? "missing" : "there twice"));
      }
      chunks_.push_back(member);
      bytes += zip_.size_of(member);
    }
    if (bytes == 0) zip_.fail("the session holds no logic samples");
    if (bytes % unit_ != 0) zip_.fail("the session is damaged: its last sample is cut short");
    samples_ = bytes / unit_;
    if (time_of_sample(samples_, rate_hz_) > kLongestRun) zip_.fail(kPastLongestRun);
  }

  // Keeps the last whole sample at the front, to compare the next with.
  bool refill() {
    const std::size_t kept = filled_ - position_ + unit_;
    std::memmove(buffer_.data(), &buffer_[position_ - unit_], kept);
    position_ = unit_;
    filled_ = kept;
    while (position_ + unit_ > filled_ && !interrupt_requested()) {
      const std::size_t got = zip_.read(reinterpret_cast<char*>(&buffer_[filled_]), buffer_.size() - filled_);
      filled_ += got;
      if (got > 0) continue;
      if (++chunk_ == chunks_.size()) break;
      zip_.open(chunks_[chunk_]);
    }
    return position_ + unit_ <= filled_;
  }

  void skip_repeats(std::size_t end) {
    constexpr std::size_t kWord = 8;
    const std::uint8_t* const bytes = buffer_.data();
    std::size_t at = position_;
    while (at + kWord <= end && std::memcmp(bytes + at, bytes + at - unit_, kWord) == 0) at += kWord;
    while (at < end && bytes[at] == bytes[at - unit_]) ++at;
    const std::size_t repeats = unit_ == 1 ? at - position_ : (at - position_) / unit_;
    position_ += repeats * unit_;
    next_sample_ += repeats;
  }

  ZipArchive zip_;
  std::size_t unit_ = 0;  // bytes in a sample
  std::int64_t rate_hz_ = 0;
  std::uint64_t samples_ = 0;
  std::vector<std::size_t> chunks_;
  std::vector<Probe> probes_;

  std::size_t chunk_ = 0;
  std::vector<std::uint8_t> buffer_;
  std::size_t position_ = 0;
  std::size_t filled_ = 0;
  std::uint64_t next_sample_ = 0;
};

}  // namespace

std::unique_ptr<Source> open_sigrok_session(InputFile& file, std::optional<std::int64_t> stated_rate_hz) {
  return std::make_unique<SigrokSource>(file, stated_rate_hz);
}

}  // namespace ledsim::capture
