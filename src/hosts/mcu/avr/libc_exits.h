// Finds avr-libc's abort() and exit(). Both end in the same empty loop as a main() that returns, so only the
// call shows that the firmware gave up.
#pragma once

#include <simavr/sim_avr.h>

#include <optional>
#include <set>
#include <string>

#include "hosts/program/code_map.h"

namespace ledsim::mcu::avr {

class LibcExits {
 public:
  // It uses the symbols if there are any, and the shape of the code in any case.
  LibcExits(const avr_t& core, const CodeMap& code);

  bool found() const { return !exits_.empty(); }
  // Why the call that is being executed is a crash. Empty for other calls, and for exit(0).
  std::optional<std::string> failure_of_call(const avr_t& core, std::uint32_t callee) const;

 private:
  void find_exit_after_main(const avr_t& core);
  bool is_abort(const avr_t& core, std::uint32_t address) const;

  std::set<std::uint32_t> exits_;  // exit() and _exit()
  std::optional<std::uint32_t> abort_;
};

}  // namespace ledsim::mcu::avr
