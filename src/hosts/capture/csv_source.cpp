// The rows of a CSV file.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "hosts/capture/csv_cells.h"
#include "hosts/capture/csv_layout.h"
#include "hosts/capture/readers.h"
#include "hosts/capture/sigrok_ticks.h"
#include "hosts/capture/times.h"
#include "models/format.h"
#include "util/encoding.h"
#include "util/error.h"
#include "util/words.h"

namespace ledsim::capture {
namespace {

// A first time past three years is taken for seconds since 1970, since no capture is that long.
constexpr WideInt kEarliestEpochTime = WideInt{100000000} * kSecond;
constexpr std::size_t kMostRowsInABatch = std::size_t{1} << 20;

struct Fault {
  std::int64_t line = 0;
  std::string cause;
};

class CsvSource : public Source {
 public:
  CsvSource(TextInput& input, std::optional<std::int64_t> stated_rate_hz)
      : input_(input), layout_(read_csv_layout(input, stated_rate_hz)), position_(layout_.first_row) {
    info_ = std::move(layout_.info);
    slots_of_column_.resize(layout_.columns);
    needed_columns_ =
        std::max(static_cast<std::size_t>(info_.channels.back().signal), layout_.time_column.value_or(0)) + 1;
  }

  void keep_only(Slots slots) override {
    for (Slots& column : slots_of_column_) column &= slots;
    watched_ &= slots;
  }

  void watch(const std::vector<Track>& tracks) override {
    for (std::size_t slot = 0; slot < tracks.size(); ++slot) {
      slots_of_column_[static_cast<std::size_t>(tracks[slot].signal)] |= slot_bit(slot);
      watched_ |= slot_bit(slot);
    }
  }

  void rely_on(Slots slots) override {
    relied_on_ = slots;
    for (const auto& [slot, fault] : held_faults_) {
      if ((slot & slots) != 0) throw UserError(input_.file().name(), fault.line, fault.cause);
    }
  }

  bool read(std::vector<Sample>& samples) override {
    const std::size_t full = samples.size() + kBatchSize;
    for (std::size_t count = 0; count < kMostRowsInABatch && samples.size() < full; ++count) {
      if (position_ == input_.lines().data() + input_.lines().size()) {
        if (!input_.advance()) return finish(samples);
        position_ = input_.lines().data();
      }
      read_row(samples);
    }
    return true;
  }

  Picoseconds end_time() const override { return time_; }
  std::optional<double> fraction_read() const override { return input_.file().fraction_read(); }

 private:
  bool finish(std::vector<Sample>& samples) {
    if (rows_ == 0 && !input_.file().interrupted()) {
      throw UserError(input_.file().name(), input_.line_at(position_), "the file has no rows, only comments");
    }
    emit(samples, time_, levels_, unrecorded());
    return false;
  }

  std::string with_why(const std::string& cause) const {
    return input_.in_unended_line(row_) ? cause + "; the file seems cut short" : cause;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw UserError(input_.file().name(), input_.line_at(row_), with_why(cause));
  }

  // Fails if the column is known to be a pin, and otherwise only stops reading it.
  void fault_in_column(std::size_t column, const std::string& cause) {
    if ((slots_of_column_[column] & relied_on_) != 0) fail(cause);
    held_faults_.emplace_back(slots_of_column_[column], Fault{input_.line_at(row_), with_why(cause)});
    watched_ &= ~slots_of_column_[column];
    slots_of_column_[column] = 0;
  }

  std::string name_of(std::size_t column) const {
    const auto is_it = [&](const Channel& channel) { return channel.signal == static_cast<int>(column); };
    return excerpt(std::find_if(info_.channels.begin(), info_.channels.end(), is_it)->name);
  }

  // Skips a line that is empty or a comment.
  bool skip_line() {
    const char* end = position_;
    while (*end != '\n') ++end;
    const std::string_view line(position_, static_cast<std::size_t>(end - position_));
    const std::size_t first = line.find_first_not_of(" \t;,|\"");
    // A spreadsheet's #VALUE! is no comment, and nor is a row that starts with an empty cell.
    const bool is_comment = starts_with(line, "# ") || (starts_with(line, ";") && layout_.delimiter != ';');
    if (first != std::string_view::npos && !is_comment) return false;
    position_ = end + 1;
    return true;
  }

  void read_row(std::vector<Sample>& samples) {
    if (!is_digit(*position_) && *position_ != '-' && skip_line()) return;
    row_ = position_;
    const char delimiter = layout_.delimiter;
    const std::size_t time_column = layout_.time_column.value_or(layout_.columns);
    const char* next = position_;
    std::string_view time_text;
    Levels levels = levels_;
    std::size_t column = 0;
    for (bool more = true; more; ++column) {
      if (*next == ' ') ++next;
      if (column >= layout_.columns) {
        if (!take_cell(next, delimiter).empty()) refuse_extra_cell();
      } else if (column == time_column) {
        time_text = take_cell(next, delimiter);
      } else if ((*next | 1) == '1' && (next[1] == delimiter || next[1] == '\n')) {
        levels.set(slots_of_column_[column], level_of(*next++ == '1'));
      } else {
        const char* cell_end = next;
        take_unusual_cell(take_cell(cell_end, delimiter), column, levels);
        next = cell_end;
      }
      more = *next++ != '\n';
    }
    position_ = next;
    if (column < needed_columns_) {
      fail(fmt::format("this row has {} but the header has {}",
                       count_of(static_cast<std::int64_t>(column), "cell"), layout_.columns));
    }
    take_levels(levels, time_of_row(time_text), samples);
    ++rows_;
  }

  [[noreturn]] void refuse_extra_cell() const {
    fail(fmt::format("this row has more cells than the header's {}{}", layout_.columns,
                     layout_.delimiter == ',' ? "; with decimal commas, save the file with semicolons" : ""));
  }

  void take_unusual_cell(std::string_view cell, std::size_t column, Levels& levels) {
    if (slots_of_column_[column] == 0) return;
    if (const auto level = level_in_cell(cell)) return levels.set(slots_of_column_[column], *level);
    // Where analogue channels have rows of their own, the digital cells of those rows are left empty.
    if (cell.empty() && !info_.non_digital_columns.empty() && !input_.in_unended_line(row_)) return;
    fault_in_column(column, fmt::format("channel '{}' has {} where 0, 1 or X should be", name_of(column),
                                        cell.empty() ? "an empty cell" : "'" + excerpt(cell) + "'"));
  }

  // A row with X in every channel is a gap, whoever wrote it.
  Slots unrecorded() const {
    const Slots unknown = levels_.unknown() & watched_;
    return layout_.x_is_unrecorded || unknown == watched_ ? unknown : 0;
  }

  void take_levels(const Levels& levels, Picoseconds time, std::vector<Sample>& samples) {
    const Slots changed = levels.edges_since(levels_);
    if (time != time_) {
      if (rows_ > 0) emit(samples, time_, levels_, unrecorded());
      changed_at_this_time_ = 0;
    } else if ((changed & changed_at_this_time_) != 0) {
      report_hidden_edges(changed & changed_at_this_time_);
    }
    changed_at_this_time_ |= changed;
    levels_ = levels;
    time_ = time;
  }

  void report_hidden_edges(Slots slots) {
    for (std::size_t column = 0; column < slots_of_column_.size(); ++column) {
      if ((slots_of_column_[column] & slots) == 0) continue;
      fault_in_column(column,
                      fmt::format("channel '{}' changes twice at the same time, so the times have been "
                                  "rounded, as a spreadsheet does; use the file that the analyser wrote",
                                  name_of(column)));
    }
  }

  Picoseconds time_of_row(std::string_view text) {
    const WideInt own_time = parse_time_cell(text);
    if (rows_ == 0) choose_origin(own_time);
    const WideInt time = own_time - origin_;
    if (time < time_) {
      fail(fmt::format("time runs backwards: '{}' is earlier than the row before it", excerpt(text)));
    }
    if (time > kLongestRun) fail(kPastLongestRun);
    return static_cast<Picoseconds>(time);
  }

  WideInt parse_time_cell(std::string_view text) {
    std::optional<WideInt> time;
    switch (layout_.time_kind) {
      case TimeKind::kRowIsSample: return time_of_sample(rows_, layout_.row_rate_hz);
      case TimeKind::kDecimal: time = parse_decimal(text, layout_.time_exponent); break;
      case TimeKind::kWithUnit: time = parse_time_with_unit(text); break;
      case TimeKind::kDate: time = parse_iso_time(text); break;
      case TimeKind::kSampleNumber: return time_of_sample(parse_count(text), layout_.row_rate_hz);
      case TimeKind::kSigrokTicks:
        return time_of_sample(sigrok_sample(parse_count(text)), layout_.row_rate_hz);
    }
    if (!time) fail(text.empty() ? "this row has no time" : fmt::format("'{}' is not a time", excerpt(text)));
    return *time;
  }

  // A spreadsheet may have written 12 as 12.0 or 1.2E+01.
  std::int64_t parse_count(std::string_view text) const {
    const auto count = parse_decimal(text, 0);
    const bool is_plain = std::all_of(text.begin(), text.end(), is_digit);
    if (!count || (!is_plain && parse_decimal(text, 3) != *count * 1000)) {
      fail(fmt::format("'{}' is not a time: this column counts in whole numbers", excerpt(text)));
    }
    if (*count > kLongestRun || *count < -kLongestRun) fail(kPastLongestRun);
    return static_cast<std::int64_t>(*count);
  }

  std::int64_t sigrok_sample(std::int64_t ticks) {
    if (const auto sample = sigrok_ticks_.sample_at(ticks)) return *sample;
    fail(fmt::format("the time {} is no multiple of {}, which sigrok adds for each sample at {}", ticks,
                     sigrok_ticks_.truncated_period(), format_frequency(layout_.row_rate_hz)));
  }

  void choose_origin(WideInt first_time) {
    if (layout_.time_kind == TimeKind::kDate || first_time >= kEarliestEpochTime) {
      origin_ = first_time;
      info_.notes.emplace_back("The file's times are dates; times here count from its first row.");
    } else if (first_time < 0) {
      if (first_time < -kLongestRun) fail(kPastLongestRun);
      origin_ = first_time;
      info_.notes.push_back(fmt::format("The file's times start at -{}; times here count from its first row.",
                                        format_time(static_cast<Picoseconds>(-first_time))));
    }
  }

  TextInput& input_;
  CsvLayout layout_;
  std::vector<Slots> slots_of_column_;
  Slots watched_ = 0;
  std::size_t needed_columns_ = 0;
  SigrokTicks sigrok_ticks_{layout_.row_rate_hz};

  const char* position_;
  const char* row_ = nullptr;
  std::int64_t rows_ = 0;
  WideInt origin_ = 0;
  Picoseconds time_ = 0;
  Levels levels_;
  Slots changed_at_this_time_ = 0;

  Slots relied_on_ = 0;
  std::vector<std::pair<Slots, Fault>> held_faults_;
};

}  // namespace

std::unique_ptr<Source> open_csv(TextInput& input, std::optional<std::int64_t> stated_rate_hz) {
  return std::make_unique<CsvSource>(input, stated_rate_hz);
}

}  // namespace ledsim::capture
