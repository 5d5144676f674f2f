#include "support/files.h"

#include <fstream>
#include <sstream>
#include <stdexcept>

namespace ledsim::test {

std::string source_path(const std::string& relative) { return LEDSIM_SOURCE_DIR "/" + relative; }

std::string read_file(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::ostringstream contents;
  contents << file.rdbuf();
  return contents.str();
}

std::string TestFolder::write(const std::string& name, const std::string& contents) const {
  std::filesystem::create_directories(std::filesystem::path(path(name)).parent_path());
  std::ofstream file(path(name), std::ios::binary);
  if (!(file << contents).flush()) throw std::runtime_error("cannot write " + path(name));
  return path(name);
}

}  // namespace ledsim::test
