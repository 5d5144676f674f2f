// Runs another program. Its arguments never pass through a shell.
#pragma once

#include <string>
#include <vector>

namespace ledsim {

struct ProcessResult {
  int status = 0;  // 128 + the signal's number if a signal ended it
  std::string out;
  std::string err;
};

// Throws a UserError if the program cannot be started.
ProcessResult run_process(const std::vector<std::string>& arguments,
                          const std::string& input_file = "/dev/null");

}  // namespace ledsim
