#include "support/build_avr.h"

#include <stdexcept>

#include "util/subprocess.h"

namespace ledsim::test {

void run_tool(const std::vector<std::string>& arguments) {
  const ProcessResult result = run_process(arguments);
  if (result.status != 0) throw std::runtime_error(arguments[0] + " failed:\n" + result.err);
}

std::string build_avr(const TestFolder& folder, const std::vector<std::string>& sources_and_flags,
                      const std::string& mcu) {
  std::vector<std::string> arguments = {"avr-gcc", "-mmcu=" + mcu, "-DF_CPU=16000000",    "-Os", "-Wall",
                                        "-Werror", "-o",           folder.path("app.elf")};
  arguments.insert(arguments.end(), sources_and_flags.begin(), sources_and_flags.end());
  run_tool(arguments);
  return folder.path("app.elf");
}

std::string assemble_avr(const TestFolder& folder, const std::string& instructions, const std::string& mcu) {
  const std::string source =
      "#define __SFR_OFFSET 0\n#include <avr/io.h>\n.type start, @function\nstart: " + instructions +
      "\ncli\n9: rjmp 9b\n";
  return build_avr(folder, {"-nostdlib", folder.write("app.S", source)}, mcu);
}

}  // namespace ledsim::test
