#include "support/run_ledsim.h"

namespace ledsim::test {

std::string ledsim_program() { return LEDSIM_PROGRAM; }

ProcessResult run_ledsim(std::vector<std::string> arguments, const std::string& input_file) {
  arguments.insert(arguments.begin(), ledsim_program());
  return run_process(arguments, input_file);
}

}  // namespace ledsim::test
