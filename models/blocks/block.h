// What those of the chip's child modules that have a process share.
#pragma once

#include <functional>
#include <systemc>
#include <vector>

#include "ledsim/models.h"
#include "models/kernel.h"

namespace ledsim {

class Block : public sc_core::sc_module {
 public:
  // `watcher` is called each time the block's process has run, even if no pin moved.
  void add_watcher(std::function<void()> watcher) { watchers_.push_back(std::move(watcher)); }

 protected:
  explicit Block(const sc_core::sc_module_name& name) : sc_module(name) {}

  const KernelClock& clock() const { return clock_; }
  void tell_watchers() const {
    for (const auto& watcher : watchers_) watcher();
  }
  void end_of_elaboration() override { clock_.calibrate(); }

 private:
  KernelClock clock_;
  std::vector<std::function<void()>> watchers_;
};

}  // namespace ledsim
