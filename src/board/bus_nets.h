// The bus's nets with their pull-ups: from what the host and the chip drive to each line's level. Needs no
// SystemC.
#pragma once

#include <array>
#include <optional>

#include "models/net_resolver.h"

namespace ledsim {

struct BusParts {
  std::optional<double> pull_up_ohms;  // empty for the chip's usual ones, 0 for none
  double capacitance_farads = 15e-12;
};

class BusNets {
 public:
  BusNets(const ChipSpec& chip, const BusParts& parts);

  void host_drives(Picoseconds now, Line line, Drive drive) {
    net(line).drive = drive;
    resolve(line == Line::kDataOut ? Line::kData : line, now);
  }
  void chip_pulls_low(Picoseconds now, bool low) {
    if (std::exchange(chip_pulls_low_, low) != low) resolve(Line::kData, now);
  }
  // For levels that were measured on a real bus, where the parts have already done their work.
  void force(Line line, Level level) { set_level(net(line), level); }

  // Call advance_to() at this time, when a pull-up may have raised its line. kNever if none is at work.
  Picoseconds next_rise() const { return next_rise_; }
  void advance_to(Picoseconds now);

  Level level(Line line) const { return net(line).level; }
  BusLevels levels() const { return {level(Line::kStb), level(Line::kClk), level(Line::kData)}; }
  // What the host's input sees: a floating pin keeps its charge, and in a fight the host's driver wins.
  bool reads_high(Line line) const { return net(line).reads_high; }
  // With the pull-ups that are on now; empty if there is none.
  const std::optional<Picoseconds>& rise_time(Line line) const {
    const bool mcu_pulls_up = net(line).drive == Drive::kPulledUp ||
                              (line == Line::kData && net(Line::kDataOut).drive == Drive::kPulledUp);
    return mcu_pulls_up ? net(line).rise_time_with_mcu : net(line).rise_time;
  }

 private:
  struct Net {
    Drive drive = Drive::kFloating;
    Level level = Level::kFloating;
    bool reads_high = false;
    NetResolver resolver;
    std::optional<Picoseconds> rise_time;
    std::optional<Picoseconds> rise_time_with_mcu;
  };

  Net& net(Line line) { return nets_[static_cast<std::size_t>(line)]; }
  const Net& net(Line line) const { return nets_[static_cast<std::size_t>(line)]; }

  static void set_level(Net& net, Level level) {
    net.level = level;
    if (is_known(level)) net.reads_high = level == Level::kHigh;
  }

  void resolve(Line line, Picoseconds now) {
    Net& resolved = net(line);
    const bool chip_low = line == Line::kData && chip_pulls_low_;
    set_level(resolved,
              resolved.resolver.resolve(now, driven_level(resolved.drive), chip_low, rise_time(line)));
    if (resolved.drive == Drive::kHigh) resolved.reads_high = true;
    next_rise_ = std::min(next_rise_, resolved.resolver.rises_at());
    // DIN and DOUT are one pad, so a wire of its own shows the same level, except that the chip wins a fight.
    if (line == Line::kData) set_level(net(Line::kDataOut), chip_low ? Level::kLow : resolved.level);
  }

  std::array<Net, 4> nets_;
  bool chip_pulls_low_ = false;
  Picoseconds next_rise_ = 0;  // the pull-ups first act at power-on
};

}  // namespace ledsim
