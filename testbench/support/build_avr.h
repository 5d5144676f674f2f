#pragma once

#include <string>
#include <vector>

#include "support/files.h"

namespace ledsim::test {

// Runs a tool of the AVR toolchain, and throws with its messages if it fails.
void run_tool(const std::vector<std::string>& arguments);

// Both return the path of "app.elf" in `folder`.
std::string build_avr(const TestFolder& folder, const std::vector<std::string>& sources_and_flags,
                      const std::string& mcu = "atmega328p");
// Instructions are separated by '$'. The first is at address 0, and the program halts after the last.
std::string assemble_avr(const TestFolder& folder, const std::string& instructions,
                         const std::string& mcu = "atmega328p");

}  // namespace ledsim::test
