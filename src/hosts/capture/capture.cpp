#include "hosts/capture/capture.h"

#include <fmt/format.h>

#include "hosts/capture/mistaken_files.h"
#include "hosts/capture/pin_finder.h"
#include "hosts/capture/readers.h"
#include "hosts/capture/vcd_header.h"
#include "hosts/capture/zip_archive.h"
#include "models/format.h"
#include "util/error.h"
#include "util/text_input.h"
#include "util/words.h"

namespace ledsim {

using capture::kBatchSize;
using capture::Sample;

namespace {

CaptureInstant start_of_gap(Picoseconds time) {
  return {time, {Level::kUnknown, Level::kUnknown, Level::kUnknown}, Level::kUnknown, false};
}

}  // namespace

class Capture::Impl {
 public:
  explicit Impl(const CaptureOptions& options) : chip_(*options.chip), file_(options.path) {
    source_ = open_source(options.sample_rate_hz);
    pins_ = capture::find_pins(*source_, file_.name(), *options.chip, options.map);
    watched_ = pins_.bus.slots() | (pins_.data_out ? capture::slot_bit(*pins_.data_out) : 0);
    describe(options);
  }

  const CaptureInfo& info() const { return info_; }
  const capture::Source& source() const { return *source_; }

  Picoseconds end_time() const { return pins_.prefix.empty() ? source_->end_time() : samples_end_; }

  bool read(std::vector<CaptureInstant>& batch) {
    batch.clear();
    while (batch.empty() && fetch_samples()) {
      batch.resize(samples_.size());
      batch.resize(convert_samples(batch.data()));
    }
    return !batch.empty();
  }

 private:
  std::unique_ptr<capture::Source> open_source(std::optional<std::int64_t> stated_rate_hz) {
    if (capture::looks_like_zip(file_.head())) return capture::open_sigrok_session(file_, stated_rate_hz);
    if (const auto advice = capture::advice_for_binary_file(file_.name(), file_.head())) {
      throw UserError(file_.name(), *advice);
    }
    TextInput& text = text_.emplace(file_);
    while (trim(text.lines()).empty()) {
      if (!text.advance()) throw UserError(file_.name(), 1, "the file is empty");
    }
    constexpr std::size_t kBytesSniffed = 1024;
    if (text.lines().substr(0, kBytesSniffed).find('\0') != std::string_view::npos) {
      throw UserError(
          file_.name(), 1,
          "this binary file is no VCD, CSV or sigrok .sr capture; " + std::string(capture::kExportAdvice));
    }
    return capture::looks_like_vcd(text.lines()) ? capture::open_vcd(text)
                                                 : capture::open_csv(text, stated_rate_hz);
  }

  void describe(const CaptureOptions& options) {
    const capture::SourceInfo& source = source_->info();
    info_.format = source.format;
    info_.sample_rate_hz = options.sample_rate_hz ? options.sample_rate_hz : source.sample_rate_hz;
    info_.pins = pins_.names;
    info_.pins_chosen_by = pins_.chosen_by;
    info_.has_data_out = pins_.data_out.has_value();
    info_.notes = source.notes;
    info_.doubts = pins_.doubts;
    if (source.sample_rate_hz && source.sample_rate_hz != info_.sample_rate_hz) {
      info_.notes.push_back(fmt::format(
          "The file's sample rate is {}. Its times stand; --sample-rate sets only their uncertainty.",
          format_frequency(*source.sample_rate_hz)));
    }
  }

  // The samples that were read to find the pins come first, then the rest of the file.
  bool fetch_samples() {
    samples_.clear();
    capture::Prefix& prefix = pins_.prefix;
    if (!prefix.empty()) {
      const auto end = prefix.begin() + static_cast<std::ptrdiff_t>(std::min(prefix.size(), kBatchSize));
      samples_.assign(prefix.begin(), end);
      prefix.erase(prefix.begin(), end);
      samples_end_ = samples_.back().time;
      return true;
    }
    if (pins_.source_ended) return false;
    pins_.source_ended = !source_->read(samples_);
    return true;
  }

  // Returns the number of instants. Members are copied to locals, or the compiler would load them again
  // after each store.
  std::size_t convert_samples(CaptureInstant* instants) {
    const capture::BusReader bus(chip_, pins_.bus);
    const std::optional<std::size_t> data_out = pins_.data_out;
    const capture::Slots watched = watched_;
    const capture::Slots data_lines =
        capture::released_data_reads_high(chip_)
            ? watched & ~capture::slot_bit(pins_.bus.stb) & ~capture::slot_bit(pins_.bus.clk)
            : 0;
    std::optional<capture::Levels> last = last_;
    std::size_t count = 0;
    for (const Sample& sample : samples_) {
      if ((sample.unrecorded & watched) != 0) {
        if (!in_gap_) instants[count++] = start_of_gap(sample.time);
        in_gap_ = true;
        last.reset();
        continue;
      }
      in_gap_ = false;
      const capture::Levels levels = sample.levels.pulled_up(data_lines);
      if (last && (levels.differences(*last) & watched) == 0) continue;
      last = levels;
      instants[count++] = {sample.time, bus.read(levels), data_out ? levels.at(*data_out) : Level::kFloating};
    }
    last_ = last;
    return count;
  }

  const ChipSpec& chip_;
  InputFile file_;
  std::optional<TextInput> text_;
  std::unique_ptr<capture::Source> source_;
  capture::FoundPins pins_;
  capture::Slots watched_ = 0;
  CaptureInfo info_;
  std::vector<Sample> samples_;
  Picoseconds samples_end_ = 0;
  std::optional<capture::Levels> last_;
  bool in_gap_ = false;
};

Capture::Capture(const CaptureOptions& options) : impl_(std::make_unique<Impl>(options)) {}
Capture::~Capture() = default;

const CaptureInfo& Capture::info() const { return impl_->info(); }
bool Capture::read(std::vector<CaptureInstant>& batch) { return impl_->read(batch); }
Picoseconds Capture::end_time() const { return impl_->end_time(); }
std::optional<double> Capture::fraction_read() const { return impl_->source().fraction_read(); }

}  // namespace ledsim
