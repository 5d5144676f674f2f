// The panel through time: a bounded number of snapshots, spread over the run.
#pragma once

#include <vector>

#include "bench/result.h"
#include "ledsim/board.h"
#include "models/kernel.h"

namespace ledsim {

class Timeline : public sc_core::sc_module {
 public:
  Timeline(const sc_core::sc_module_name& name, const Board& board, Picoseconds settle_time);

  // Something has happened that may show on the panel within the settle time.
  void expect_change();
  // Adds the final picture, and moves the snapshots into `result`.
  void finish(Result& result);

 private:
  LEDSIM_HAS_PROCESS(Timeline);

  void on_timer();
  void take_snapshot();

  const Board& board_;
  Picoseconds settle_time_;
  Picoseconds spacing_ = 0;
  KernelClock clock_;
  sc_core::sc_event timer_;
  bool armed_ = false;
  Picoseconds last_change_ = 0;
  std::vector<PanelSnapshot> snapshots_;
  bool thinned_ = false;
};

}  // namespace ledsim
