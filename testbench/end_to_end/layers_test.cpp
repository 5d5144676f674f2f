// docs/architecture.md says that each folder uses only those under it. This holds the code to that.
#include <gmock/gmock.h>

#include <filesystem>
#include <regex>

#include "support/files.h"
#include "util/words.h"

namespace ledsim::test {
namespace {

namespace fs = std::filesystem;

// From the bottom up. `path` is as an #include writes it.
int layer_of(const std::string& path) {
  const std::vector<std::vector<std::string>> layers = {{"models/", "ledsim/", "include/"},
                                                        {"checker/", "board/", "util/"},
                                                        {"waveform/"},
                                                        {"bench/"},
                                                        {"report/"},
                                                        {"hosts/"},
                                                        {"scenario/"},
                                                        {"run/"},
                                                        {"cli/"}};
  for (std::size_t layer = 0; layer < layers.size(); ++layer) {
    for (const std::string& folder : layers[layer]) {
      if (starts_with(path, folder)) return static_cast<int>(layer);
    }
  }
  return -1;
}

TEST(Layers, NoFileIncludesOneFromAbove) {
  const std::regex include("#include \"([a-z_]+/[^\"]+)\"");
  int includes = 0;
  for (const auto& [folder, root] : {std::pair{"models", ""}, {"src", "src"}}) {
    for (const auto& file : fs::recursive_directory_iterator(source_path(folder))) {
      if (file.path().extension() != ".h" && file.path().extension() != ".cpp") continue;
      const std::string name = fs::relative(file.path(), source_path(root)).string();
      ASSERT_GE(layer_of(name), 0) << name << " is in no layer";
      const std::string code = read_file(file.path());
      for (std::sregex_iterator found(code.begin(), code.end(), include), end; found != end;
           ++found, ++includes) {
        EXPECT_LE(layer_of((*found)[1]), layer_of(name)) << name << " includes " << (*found)[1];
      }
    }
  }
  EXPECT_GT(includes, 100);
}

}  // namespace
}  // namespace ledsim::test
