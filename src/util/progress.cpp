#include "util/progress.h"

#include <unistd.h>

#include <cstdio>

namespace ledsim {
namespace {

constexpr std::chrono::milliseconds kRedrawInterval(200);

}  // namespace

ProgressLine::ProgressLine(bool wanted)
    : enabled_(wanted && isatty(STDERR_FILENO) != 0),
      next_(std::chrono::steady_clock::now() + kRedrawInterval) {}

void ProgressLine::show(const std::string& text) {
  if (!enabled_) return;
  std::fprintf(stderr, "\r%s\x1b[K", text.c_str());
  visible_ = true;
  next_ = std::chrono::steady_clock::now() + kRedrawInterval;
}

void ProgressLine::clear() {
  if (visible_) std::fputs("\r\x1b[K", stderr);
  visible_ = false;
}

}  // namespace ledsim
