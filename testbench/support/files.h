#pragma once

#include <string>

#include "util/scratch.h"

namespace ledsim::test {

// The absolute path of a file in the checkout, such as "testbench/captures/gn1640-digits.vcd".
std::string source_path(const std::string& relative);

// Throws if the file cannot be read.
std::string read_file(const std::string& path);

class TestFolder {
 public:
  std::string path(const std::string& name = "") const { return (folder_.path() / name).string(); }
  // Returns the file's path.
  std::string write(const std::string& name, const std::string& contents) const;

 private:
  ScratchFolder folder_;
};

}  // namespace ledsim::test
