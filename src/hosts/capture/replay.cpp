#include "hosts/capture/replay.h"

#include <algorithm>

#include "models/format.h"
#include "util/error.h"
#include "util/interrupt.h"

namespace ledsim {
namespace {

void drive_changes(Bench& bench, Picoseconds time, const CaptureInstant& before,
                   const CaptureInstant& after) {
  const auto drive = [&](Line line, Level old_level, Level level) {
    if (level != old_level) bench.drive(time, line, drive_for(level), kNoOrigin);
  };
  drive(Line::kStb, before.levels.stb, after.levels.stb);
  drive(Line::kClk, before.levels.clk, after.levels.clk);
  drive(Line::kData, before.levels.data, after.levels.data);
  drive(Line::kDataOut, before.data_out, after.data_out);
}

}  // namespace

void replay(Capture& capture, TimeWindow window, Bench& bench, Result& result) {
  bench.measure_progress([&capture] { return capture.fraction_read(); });
  // Before its first sample nothing is known, not even that the lines float.
  const CaptureInstant unknown{0, {Level::kUnknown, Level::kUnknown, Level::kUnknown}, Level::kUnknown};
  drive_changes(bench, 0, {}, unknown);
  CaptureInstant present = unknown;
  bool inside_window = false;
  bool past_window = false;
  const auto enter_window = [&] {
    if (!inside_window) drive_changes(bench, window.from, unknown, present);
    inside_window = true;
  };
  for (std::vector<CaptureInstant> batch; !past_window && !interrupt_requested() && capture.read(batch);) {
    for (const CaptureInstant& instant : batch) {
      past_window = instant.time > window.to;
      if (past_window) break;
      if (instant.time > window.from || window.from == 0) {
        enter_window();
        drive_changes(bench, instant.time, present, instant);
      }
      present = instant;
    }
  }
  if (!interrupt_requested()) {
    if (window.from > capture.end_time()) {
      throw UserError(result.subject,
                      "--from lies after the capture's end at " + format_time(capture.end_time()));
    }
    enter_window();
    bench.run_until(std::min(window.to, capture.end_time()));
  }

  const CaptureInfo& info = capture.info();
  result.capture = CaptureSummary{info.format, info.pins, info.pins_chosen_by, info.sample_rate_hz,
                                  info.sample_rate_inferred};
  result.notes.insert(result.notes.begin(), info.notes.begin(), info.notes.end());
  bench.finish(result, true);
  result.hints.insert(result.hints.end(), info.doubts.begin(), info.doubts.end());
}

}  // namespace ledsim
