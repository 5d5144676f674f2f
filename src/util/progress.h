// One line on standard error that shows how long work is getting on. It appears only on a terminal.
#pragma once

#include <chrono>
#include <string>

namespace ledsim {

class ProgressLine {
 public:
  explicit ProgressLine(bool wanted = true);
  ~ProgressLine() { clear(); }
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

  // True when the line is worth redrawing: not in the first moments, and a few times a second after them.
  bool due() const { return enabled_ && std::chrono::steady_clock::now() >= next_; }
  void show(const std::string& text);
  void clear();

 private:
  bool enabled_;
  bool visible_ = false;
  std::chrono::steady_clock::time_point next_;
};

}  // namespace ledsim
