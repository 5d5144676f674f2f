// Counts what the pins do until the first whole byte, so that no-traffic can say what did happen.
#pragma once

#include <array>

#include "checker/finding_log.h"

namespace ledsim {

class PinCensus {
 public:
  explicit PinCensus(const ChipSpec& chip) : chip_(chip) {}

  // `frame_clocks` are those of the frame that is open, or was just closed.
  void note(BusLevels levels, bool frame_opened, int frame_clocks);

  // For a host that tells of all that it does to the pins.
  void expect_drives() { knows_drives_ = true; }
  void host_drives(Line line, Drive drive) {
    if (line != Line::kDataOut && is_known(driven_level(drive)))
      counts_[static_cast<std::size_t>(line)].was_driven = true;
  }

  std::int64_t changes() const;
  Words no_traffic() const;

 private:
  struct Count {
    Level level = Level::kFloating;  // the last that was 0 or 1, if there was one
    std::int64_t rises = 0;
    std::int64_t falls = 0;
    std::int64_t releases = 0;  // from 0 to floating
    bool floats = true;
    bool was_driven = false;

    void note(Level now);
    bool moved() const { return rises + falls > 0; }
    bool lacks_pull_up() const { return releases > 0 && !moved(); }
  };

  const Count& of(Line line) const { return counts_[static_cast<std::size_t>(line)]; }
  std::string history(Line line) const;
  std::string cure() const;

  const ChipSpec& chip_;
  std::array<Count, 3> counts_;
  bool knows_drives_ = false;
  std::int64_t frames_ = 0;
  int most_clocks_ = 0;  // in one frame
};

}  // namespace ledsim
