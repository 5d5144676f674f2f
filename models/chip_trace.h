// What sc_trace shows of a chip.
//
// The blocks act on an instant only once it is over, but a trace file reads its values before that. So this
// keeps copies that are right at the end of each instant. A chip that nobody traces pays nothing for them.
#pragma once

#include <deque>
#include <string>
#include <utility>
#include <vector>

#include "models/chip_core.h"

namespace ledsim {

class ChipTrace {
 public:
  explicit ChipTrace(ChipCore& chip);

  void add_to(sc_core::sc_trace_file* file, const std::string& name);
  // Inputs can be traced only once they are bound.
  void add_waiting_inputs();

 private:
  // Empty where it is unknown.
  using Value = std::optional<std::uint64_t>;

  struct Register {
    std::string name;
    std::function<Value(const ChipShadow&)> read;
    Value value;
    sc_dt::sc_lv_base bits;
  };

  void declare(const std::string& name, int width, std::function<Value(const ChipShadow&)> read);
  void declare_registers();
  void update();

  ChipCore& chip_;
  std::deque<Register> registers_;
  std::vector<sc_dt::sc_logic> outputs_;
  sc_dt::sc_logic data_out_ = sc_dt::SC_LOGIC_Z;
  std::vector<std::pair<sc_core::sc_trace_file*, std::string>> waiting_;
};

}  // namespace ledsim
