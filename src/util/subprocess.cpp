#include "util/subprocess.h"

#include <unistd.h>

#include <system_error>

#include "util/error.h"
#include "util/process.h"
#include "util/scratch.h"

namespace ledsim {

ProcessResult run_process(const std::vector<std::string>& arguments, const std::string& input_file) try {
  const ScratchFile out;
  const ScratchFile err;
  Process process(Invocation{
      arguments, input_file, {{STDOUT_FILENO, out.descriptor()}, {STDERR_FILENO, err.descriptor()}}});
  const ProcessEnd end = process.wait();
  return {end.signal == 0 ? end.status : 128 + end.signal, out.contents(), err.contents()};
} catch (const std::system_error& error) {
  throw UserError("cannot run " + arguments[0] + ": " + error.code().message());
}

}  // namespace ledsim
