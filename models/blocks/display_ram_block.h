// chip.display_ram: the command decoder writes it, and the scanner reads it.
#pragma once

#include <systemc>

#include "models/register_knowledge.h"

namespace ledsim {

class DisplayRamBlock : public sc_core::sc_module {
 public:
  DisplayRamBlock(const sc_core::sc_module_name& name, const ChipSpec& chip)
      : sc_module(name), logic_(chip) {}

  void take(const DecodedByte& byte, Picoseconds time) {
    if (store(byte, logic_)) last_change_ = time;
  }

  void lose_contents(Picoseconds now) {
    logic_.lose_contents();
    last_change_ = now;
  }

  const DisplayRam& logic() const { return logic_; }
  Picoseconds last_change() const { return last_change_; }

 private:
  DisplayRam logic_;
  Picoseconds last_change_ = 0;
};

}  // namespace ledsim
