// Turns the user's files into an executable.
#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "hosts/native/driver.h"
#include "hosts/native/runtime/channel.h"
#include "hosts/program/code_map.h"
#include "util/scratch.h"

namespace ledsim {

struct BuiltDriver {
  BuiltDriver(const DriverOptions& options, const ChipSpec& chip);

  bool has_separate_data_out() const { return pin_of_line[static_cast<std::size_t>(Line::kDataOut)] >= 0; }

  ScratchFolder folder;
  std::filesystem::path executable;
  std::filesystem::path runtime_folder;
  std::unique_ptr<CodeMap> code;
  std::array<int, channel::kLines> pin_of_line{};  // by Line; -1 if unused
  bool has_void_main = false;                      // its exit status is then whatever was left in a register
  std::vector<std::string> source_files;
  std::vector<std::string> notes;
};

}  // namespace ledsim
