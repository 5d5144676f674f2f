// Counts findings, and keeps the first and the worst of each rule with the place where they happened.
#pragma once

#include <array>
#include <functional>
#include <string>
#include <vector>

#include "ledsim/checker.h"
#include "models/level.h"

namespace ledsim {

// The host's call and the byte behind a finding.
struct Cause {
  Origin origin = kNoOrigin;
  std::int64_t frame = 0;
  std::int64_t byte = 0;
};

class FindingLog {
 public:
  // `reporter` is the name under which findings go to SystemC; empty for none.
  explicit FindingLog(std::string reporter) : findings_(all_rules().size()), reporter_(std::move(reporter)) {}

  void begin_instant(Picoseconds time, BusLevels levels) {
    now_ = time;
    recent_[instants_++ % recent_.size()] = {time, levels};
  }
  void set_place(std::int64_t frame, std::int64_t byte) {
    frame_ = frame;
    byte_ = byte;
  }
  void set_origin(Line line, Origin origin) { origins_[static_cast<std::size_t>(line)] = origin; }
  Cause cause(Origin origin) const { return {origin, frame_, byte_}; }
  // The host's last touch of `line`.
  Cause cause(Line line) const { return cause(origins_[static_cast<std::size_t>(line)]); }
  Picoseconds now() const { return now_; }

  // `describe` is called only if its words will be kept, so a million repeats cost no more than counting.
  template <typename Describe>
  void add(Rule rule, Picoseconds time, Cause cause, const std::optional<Interval>& interval,
           Describe describe) {
    Finding& finding = findings_[static_cast<std::size_t>(rule)];
    const bool first = finding.count++ == 0;
    const bool worst =
        first ||
        (interval && (!finding.worst.interval || shortfall(*interval) > shortfall(*finding.worst.interval)));
    const bool reported = !reporter_.empty() && finding.count <= kReportsPerRule;
    if (worst || reported) {
      const Occurrence occurrence{time,       cause.frame, cause.byte,    cause.origin,
                                  describe(), interval,    lead_up(time), std::string(rule_info(rule).cure)};
      finding.rule = rule;
      if (first) finding.first = occurrence;
      if (worst) finding.worst = occurrence;
      if (reported) report_to_systemc(rule, occurrence);
    }
    for (CheckerListener* listener : listeners) listener->on_finding(rule, time);
  }

  // A finding of this instant.
  template <typename Describe>
  void add(Rule rule, Line line, Describe describe) {
    add(rule, now_, cause(line), std::nullopt, describe);
  }

  // A frame that never got a whole byte has no number, so its findings must not carry the next one's.
  void disown_frame(std::int64_t frame);

  std::vector<Finding> sorted() const;

  std::vector<CheckerListener*> listeners;

 private:
  static constexpr std::int64_t kReportsPerRule = 10;

  struct Instant {
    Picoseconds time;
    BusLevels levels;
  };

  static Picoseconds shortfall(Interval interval) { return interval.required - interval.measured; }
  std::vector<BusSnapshot> lead_up(Picoseconds time) const;
  void report_to_systemc(Rule rule, const Occurrence& occurrence) const;

  std::vector<Finding> findings_;
  std::string reporter_;
  Picoseconds now_ = 0;
  std::int64_t frame_ = 0;
  std::int64_t byte_ = 0;
  std::array<Origin, 4> origins_{};
  std::array<Instant, 32> recent_{};
  std::size_t instants_ = 0;
};

}  // namespace ledsim
