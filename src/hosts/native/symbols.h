// Finds the source lines behind addresses in the user's executable, with binutils.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "hosts/native/build.h"

namespace ledsim {

struct Function {
  std::uintptr_t address = 0;
  std::uintptr_t size = 0;
  bool is_weak = false;
  std::string name;  // mangled
};

std::vector<Function> list_functions(const std::filesystem::path& executable);

// The innermost place in the user's code, such as "sketch.ino:42". If that is in a tiny wrapper, its caller
// follows: "port.c:7, called from driver.c:31". Empty if there is none.
std::string describe_trace(const BuiltDriver& built, const channel::Trace& trace);

}  // namespace ledsim
