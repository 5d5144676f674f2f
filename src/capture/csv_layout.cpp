#include "capture/csv_layout.h"

#include <fmt/format.h>

#include <algorithm>

#include "capture/csv_cells.h"
#include "capture/mistaken_files.h"
#include "capture/times.h"
#include "util/encoding.h"
#include "util/error.h"
#include "util/words.h"

namespace ledsim::capture {
namespace {

using Cells = std::vector<std::string>;

// A comma comes last, as it may be a decimal comma.
constexpr std::string_view kDelimiters = "\t;|,";
constexpr std::size_t kMostLinesBeforeRows = 200;
constexpr std::size_t kRowsSampled = 64;
constexpr std::size_t kMostColumns = 4096;

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

struct TimeHeading {
  bool counts_samples = false;
  std::string unit;  // empty if none is given
};

// "Time [s]", "time_us", "Zeit (ms)", "Sample"; sigrok may write the unit alone.
std::optional<TimeHeading> time_heading(std::string_view cell) {
  const std::string heading = to_lower(cell);
  const std::size_t name_end = std::min({heading.find_first_of(" [(_/"), heading.find("（"), heading.size()});
  const std::string name = heading.substr(0, name_end);
  std::string unit = heading.substr(name_end);
  for (const std::string_view mark : {"[", "]", "(", ")", "（", "）", "_", "/", " in ", " "}) {
    for (std::size_t at = 0; (at = unit.find(mark)) != std::string::npos;) unit.erase(at, mark.size());
  }
  if (is_one_of(name, {"sample", "samples"}) && is_one_of(unit, {"", "#", "number", "no", "index"})) {
    return TimeHeading{true, ""};
  }
  if (ends_with(heading, "seconds") && time_unit_exponent(heading)) return TimeHeading{false, heading};
  const bool in_brackets = heading.find_first_of("[(") != std::string::npos;
  const bool is_time = is_one_of(name, {"time", "timestamp", "zeit", "temps", "tiempo", "tempo", "时间"});
  if (is_time && (unit.empty() || in_brackets)) return TimeHeading{false, unit};
  if (time_unit_exponent(unit) && (is_time || in_brackets || name == "t")) return TimeHeading{false, unit};
  return std::nullopt;
}

bool is_data_row(const Cells& cells) {
  std::size_t filled = 0;
  std::size_t values = 0;
  bool has_level = false;
  for (const std::string& cell : cells) {
    if (time_heading(cell)) return false;
    const bool is_level = level_in_cell(cell).has_value();
    has_level = has_level || is_level;
    filled += cell.empty() ? 0 : 1;
    values += is_level || is_number_or_date(cell) ? 1 : 0;
  }
  return values >= 2 && 2 * values >= filled && (has_level || values == filled);
}

// "133,375" beside a plain "0" may be 133375 as well as 133.375.
bool may_be_grouped(std::string_view number, char separator) {
  if (starts_with(number, "-")) number.remove_prefix(1);
  const std::size_t at = number.find(separator);
  return at >= 1 && at <= 3 && number.size() == at + 4 && number[0] != '0';
}

class LayoutReader {
 public:
  LayoutReader(const TextInput& input, std::optional<std::int64_t> stated_rate_hz)
      : input_(input), rest_(input.lines()), stated_rate_hz_(stated_rate_hz) {}

  CsvLayout read() {
    find_first_row();
    find_headings();
    sample_rows();
    find_time_column();
    find_channels();
    choose_time_kind();
    name_format();
    return std::move(layout_);
  }

 private:
  [[noreturn]] void fail(std::string_view line, const std::string& cause) const {
    throw UserError(input_.file().name(), input_.line_at(line.data()), cause);
  }

  std::string_view take_line() {
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(line.size() + 1);
    return line;
  }

  Cells cells_of(std::string_view line, char delimiter) const {
    if (static_cast<std::size_t>(std::count(line.begin(), line.end(), delimiter)) >= kMostColumns) {
      fail(line, fmt::format("there are more columns than the limit of {}", kMostColumns));
    }
    return split_row(line, delimiter);
  }

  void find_first_row() {
    while (!rest_.empty() && preamble_.size() < kMostLinesBeforeRows) {
      const std::string_view line = take_line();
      if (line.find_first_not_of(" \t;,|\"") == std::string_view::npos) continue;
      if (is_decoded_protocol(line)) fail(line, decoded_protocol_advice());
      const bool is_comment = read_comment(line);
      for (const char delimiter : is_comment ? "" : kDelimiters) {
        if (!is_data_row(cells_of(line, delimiter))) continue;
        layout_.delimiter = delimiter;
        first_row_ = line;
        return;
      }
      if (!is_comment) preamble_.push_back(line);
    }
    for (const std::string_view line : preamble_) {
      for (const char delimiter : kDelimiters) {
        const Cells cells = cells_of(line, delimiter);
        if (cells.size() < 2 || std::none_of(cells.begin(), cells.end(), time_heading)) continue;
        fail(line, "there is a header but no row of 0s and 1s after it; " + std::string(kExportAdvice));
      }
    }
    fail(input_.lines(),
         "this is not a capture: it is no VCD, no CSV of digital channels and no sigrok .sr file");
  }

  // True for a comment. A spreadsheet may have put it in quotes, or the rate in a cell of its own.
  bool read_comment(std::string_view line) {
    const std::string lower = to_lower(line);
    if (lower.find("dsview") != std::string::npos || lower.find("4dsl") != std::string::npos) {
      writer_ = "DSView";
    } else if (lower.find("generated by libsigrok") != std::string::npos) {
      writer_ = "sigrok";
    }
    for (const std::string_view label : {"samplerate", "sample rate", "sampling rate"}) {
      const std::size_t at = lower.find(label);
      if (at == std::string::npos) continue;
      const std::size_t value = lower.find_first_not_of(" \t:=;,\"", at + label.size());
      if (value == std::string::npos || !is_digit(lower[value])) continue;
      layout_.info.sample_rate_hz = parse_sample_rate(line.substr(value));
      if (layout_.info.sample_rate_hz) return true;
      if (!writer_.empty()) fail(line, fmt::format("'{}' is not a sample rate", excerpt(line.substr(value))));
    }
    if (const std::size_t at = lower.find("channels ("); at != std::string::npos) {
      const std::size_t names = lower.find("):", at);
      std::string list(names == std::string::npos ? "" : line.substr(names + 2));
      std::replace_if(
          list.begin(), list.end(), [](char c) { return c == ';' || c == '\t'; }, ',');
      list.erase(std::remove(list.begin(), list.end(), '"'), list.end());
      listed_names_ = cells_of(list, ',');
      return true;
    }
    return false;
  }

  void find_headings() {
    const Cells first = cells_of(first_row_, layout_.delimiter);
    const auto counts_up = [&] {
      const int base = first[0] == "1" ? 1 : 0;
      for (std::size_t i = 0; i < first.size(); ++i) {
        if (first[i] != std::to_string(static_cast<int>(i) + base)) return false;
      }
      return first.size() > 2;
    };
    for (auto line = preamble_.rbegin(); line != preamble_.rend() && headings_.empty(); ++line) {
      const Cells cells = cells_of(*line, layout_.delimiter);
      const bool has_time = std::any_of(cells.begin(), cells.end(), time_heading);
      const bool is_comment = line->front() == ';' || line->front() == '#';
      if (cells.size() >= 2 && (has_time || (!is_comment && cells.size() >= first.size()))) {
        headings_ = cells;
        header_ = *line;
      }
    }
    if (!headings_.empty() && headings_[0][0] == '#') headings_[0] = trim(headings_[0].substr(1));
    // sigrok's channels are called 0, 1, 2, which looks like a row.
    if (headings_.empty() && (first == listed_names_ || counts_up())) {
      headings_ = first;
      header_ = first_row_;
      if (rest_.empty()) fail(header_, "there is a header but no row after it");
      first_row_ = take_line();
    }
    if (headings_.empty()) {
      header_ = first_row_;
      headings_.resize(first.size());
    }
    layout_.columns = headings_.size();
    // A row that is too damaged to look like one must not pass for a title.
    const bool has_header = header_.data() != first_row_.data();
    layout_.first_row = has_header ? header_.data() + header_.size() + 1 : first_row_.data();
  }

  void sample_rows() {
    samples_.resize(layout_.columns);
    std::string_view line = first_row_;
    for (std::size_t row = 0; row < kRowsSampled; ++row, line = take_line()) {
      const Cells cells = cells_of(line, layout_.delimiter);
      for (std::size_t column = 0; column < std::min(cells.size(), samples_.size()); ++column) {
        if (!cells[column].empty()) samples_[column].push_back(cells[column]);
      }
      if (rest_.empty()) break;
    }
  }

  void find_time_column() {
    for (std::size_t column = 0; column < headings_.size(); ++column) {
      const auto heading = time_heading(headings_[column]);
      if (!heading || (heading->counts_samples && layout_.time_column)) continue;
      if (layout_.time_column && !time_.counts_samples) {
        fail(header_,
             "there are several time columns, one for each channel or kind of channel; export only "
             "the digital channels, in one table with a single time column");
      }
      layout_.time_column = column;
      time_ = *heading;
    }
  }

  bool is_digital(std::size_t column) const {
    std::size_t levels = 0;
    std::size_t fractions = 0;
    for (const std::string& cell : samples_[column]) {
      const bool is_level = level_in_cell(cell).has_value();
      levels += is_level ? 1 : 0;
      fractions +=
          !is_level && is_number_or_date(cell) && cell.find_first_of(".,") != std::string::npos ? 1 : 0;
    }
    const bool named_analogue = to_lower(headings_[column]).find("analog") != std::string::npos;
    return 2 * levels > samples_[column].size() && fractions < 2 && !named_analogue;
  }

  void find_channels() {
    std::size_t position = 0;
    for (std::size_t column = 0; column < headings_.size(); ++column) {
      if (column == layout_.time_column) continue;
      std::string name = headings_[column];
      if (name.empty() || to_lower(name) == "logic") {
        name = position < listed_names_.size() ? listed_names_[position] : std::to_string(position);
      }
      ++position;
      if (is_digital(column)) {
        layout_.info.channels.push_back({name, static_cast<int>(column)});
      } else {
        layout_.info.non_digital_columns.push_back(name);
      }
    }
    if (header_.data() == first_row_.data() && !is_digital(0)) {
      fail(header_,
           "there is no header row, so the times have no unit; add one, such as 'Time [s],STB,CLK,DIO'");
    }
    if (layout_.info.channels.size() < 2) {
      fail(header_,
           "fewer than two columns hold only 0 and 1, so this is an analogue, a packed or a decoded "
           "export; " +
               std::string(kExportAdvice));
    }
  }

  void choose_time_kind() {
    if (!layout_.time_column) {
      if (!is_digital(0) && writer_ != "sigrok") {
        fail(header_, fmt::format("no column is headed as a time; if '{}' is one, call it 'Time [s]' or "
                                  "'Time [us]' and so on",
                                  excerpt(headings_[0])));
      }
      return count_samples(TimeKind::kRowIsSample, "there is no time column");
    }
    const Cells& times = samples_[*layout_.time_column];
    if (!times.empty() && parse_iso_time(times[0])) {
      layout_.time_kind = TimeKind::kDate;
    } else if (writer_ == "sigrok" && headings_[*layout_.time_column].find('[') == std::string::npos) {
      count_samples(TimeKind::kSigrokTicks, "sigrok's time column has no reliable unit");
    } else if (time_.counts_samples) {
      count_samples(TimeKind::kSampleNumber, "the times are sample numbers");
    } else {
      layout_.time_kind = TimeKind::kDecimal;
      layout_.time_exponent = time_exponent(times);
      refuse_grouped_digits(times);
    }
  }

  void count_samples(TimeKind kind, std::string_view reason) {
    const auto rate = layout_.info.sample_rate_hz ? layout_.info.sample_rate_hz : stated_rate_hz_;
    if (!rate) fail(header_, fmt::format("{} and the file gives no sample rate; add --sample-rate", reason));
    layout_.time_kind = kind;
    layout_.row_rate_hz = *rate;
  }

  int time_exponent(const Cells& times) {
    if (const auto exponent = time_unit_exponent(time_.unit)) return *exponent;
    // Steps this small in any unit below a second would be faster than these chips' buses.
    for (std::size_t row = 1; row < times.size() && time_.unit.empty(); ++row) {
      const WideInt step =
          parse_decimal(times[row], 12).value_or(0) - parse_decimal(times[row - 1], 12).value_or(0);
      if (step <= 0 || step >= 20 * kMicrosecond) continue;
      layout_.info.notes.emplace_back("The time column has no unit, and was read as seconds.");
      return 12;
    }
    fail(header_, fmt::format("the time column '{}' has no known unit; head it 'Time [s]', 'Time [ms]', "
                              "'Time [us]' or 'Time [ns]'",
                              excerpt(headings_[layout_.time_column.value_or(0)])));
  }

  void refuse_grouped_digits(const Cells& times) const {
    const char separator = layout_.delimiter == ';' ? '.' : ',';
    const auto is_plain = [](const std::string& time) {
      return time.find_first_of(".,") == std::string::npos;
    };
    const auto grouped = [&](const std::string& time) { return may_be_grouped(time, separator); };
    const auto example = std::find_if(times.begin(), times.end(), grouped);
    if (example == times.end()) return;
    if (std::all_of(times.begin(), times.end(),
                    [&](const auto& time) { return is_plain(time) || grouped(time); })) {
      fail(header_,
           fmt::format("in times such as '{}', the '{}' may be a decimal mark or group thousands; save "
                       "the file with no thousands separators",
                       *example, separator));
    }
  }

  void name_format() {
    const std::string time = layout_.time_column ? headings_[*layout_.time_column] : "";
    if (writer_.empty() && time == "Time [s]") writer_ = "Saleae Logic 2";
    if (writer_.empty() && time == "Time[s]") writer_ = "Saleae Logic 1 or Kingst";
    layout_.info.format = writer_.empty() ? "CSV" : writer_ + " CSV";
  }

  const TextInput& input_;
  std::string_view rest_;
  std::optional<std::int64_t> stated_rate_hz_;
  CsvLayout layout_;
  std::string writer_;
  Cells listed_names_;  // in a comment
  std::vector<std::string_view> preamble_;
  std::string_view header_;
  std::string_view first_row_;
  Cells headings_;
  std::vector<Cells> samples_;  // each column's first cells
  TimeHeading time_;
};

}  // namespace

CsvLayout read_csv_layout(const TextInput& input, std::optional<std::int64_t> stated_rate_hz) {
  return LayoutReader(input, stated_rate_hz).read();
}

}  // namespace ledsim::capture
