// Keeps the fuzz targets and their seeds working without libFuzzer.
#include <gtest/gtest.h>

#include <filesystem>

#include "support/files.h"
#include "targets.h"

namespace ledsim::test {
namespace {

TEST(FuzzTargets, AcceptTheirSeedsAndRefuseSomeOfTheirBeginnings) {
  for (const auto& [name, target] : fuzz::targets()) {
    int refused = 0;
    for (const auto& seed :
         std::filesystem::directory_iterator(source_path("testbench/fuzz/seeds/" + name))) {
      const std::string input = read_file(seed.path());
      EXPECT_NO_THROW(target(input)) << seed.path();
      for (std::size_t length = 0; length < input.size(); length += 1 + input.size() / 100) {
        refused += fuzz::accepts(target, input.substr(0, length)) ? 0 : 1;
      }
    }
    EXPECT_GT(refused, 0) << name;
  }
}

}  // namespace
}  // namespace ledsim::test
