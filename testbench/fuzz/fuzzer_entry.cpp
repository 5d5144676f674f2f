// libFuzzer's entry point. The environment variable LEDSIM_FUZZ_TARGET names the target.
#include <cstdint>
#include <cstdlib>

#include "targets.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("LEDSIM_FUZZ_TARGET");
  static const ledsim::fuzz::Target target = ledsim::fuzz::targets().at(name != nullptr ? name : "vcd");
  ledsim::fuzz::accepts(target, {reinterpret_cast<const char*>(data), size});
  return 0;
}

// The SystemC library refers to this, though no kernel runs here.
extern "C" int sc_main(int /*argc*/, char* /*argv*/[]) { return EXIT_FAILURE; }
