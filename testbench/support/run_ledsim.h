// Runs the built program as a user does.
#pragma once

#include <string>
#include <vector>

#include "util/subprocess.h"

namespace ledsim::test {

std::string ledsim_program();
ProcessResult run_ledsim(std::vector<std::string> arguments, const std::string& input_file = "/dev/null");

}  // namespace ledsim::test
