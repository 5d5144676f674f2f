#include "hosts/native/toolchain.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <future>
#include <sstream>
#include <thread>

#include "hosts/native/prototypes.h"
#include "util/error.h"
#include "util/interrupt.h"
#include "util/subprocess.h"
#include "util/words.h"

namespace ledsim {
namespace {

namespace fs = std::filesystem;

Arguments operator+(Arguments first, const Arguments& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Arguments tool(const char* variable, const char* usual) {
  const char* value = std::getenv(variable);
  if (value != nullptr && fs::exists(value) && !fs::is_directory(value) && value[0] == '/') return {value};
  Arguments words;
  std::istringstream text(value != nullptr ? value : "");
  for (std::string word; text >> word;) words.push_back(word);
  return words.empty() ? Arguments{usual} : words;
}

ProcessResult run_tool(const Arguments& command) {
  ProcessResult result;
  try {
    if (!interrupt_requested()) result = run_process(command);
  } catch (const UserError& error) {
    throw UserError(std::string(error.what()) + "; this needs gcc, g++ and binutils, or CC and CXX set");
  }
  if (interrupt_requested()) throw UserError("interrupted while compiling");
  if (result.status == 0) result.err.clear();
  if (result.status != 0 && result.err.empty()) {
    result.err = fmt::format("{} ended with status {}\n", command[0], result.status);
  }
  return result;
}

// One text in which each file keeps its own name and line numbers.
std::string joined_text(const Paths& files) {
  std::string text;
  for (const fs::path& file : files) text += "\n\n" + compilable_text(file);
  return text + "\n";
}

// Other names under which libraries look for the API. Some differ only in case, which Git handles badly.
void write_header_aliases(const fs::path& folder) {
  fs::create_directories(folder / "avr");
  for (const char* name :
       {"arduino.h", "WProgram.h", "WConstants.h", "wiring.h", "wiring_private.h", "pins_arduino.h",
        "HardwareSerial.h", "Printable.h", "avr/io.h", "avr/interrupt.h"}) {
    write_temporary_file(folder / name, "#include <Arduino.h>\n");
  }
  write_temporary_file(folder / "pgmspace.h", "#include <avr/pgmspace.h>\n");
}

// Many libraries have a function that forgets to return a value, which newer compilers turn into a crash.
Arguments lenient_flags(const Arguments& compiler) {
  const std::string macros = run_tool(compiler + Arguments{"-dM", "-E", "-x", "c++", "/dev/null"}).out;
  if (macros.find("__clang__") != std::string::npos) {
    return {"-fno-strict-return", "-Wno-register", "-Wno-reserved-user-defined-literal"};
  }
  constexpr std::string_view kVersion = "#define __GNUC__ ";
  const auto version = macros.find(kVersion);
  const bool traps =
      version != std::string::npos && std::strtol(&macros[version + kVersion.size()], nullptr, 10) >= 13;
  return traps ? Arguments{"-fno-unreachable-traps"} : Arguments{};
}

bool blames_min_or_max(const std::string& errors) {
  return errors.find(" min(A") != std::string::npos || errors.find(" max(A") != std::string::npos;
}

// A base class may declare a virtual function and never define it. The Arduino IDE optimises the class's
// table away, and here it is never read either.
bool lacks_only_class_tables(const std::string& errors) {
  bool lacks_one = false;
  for (const std::string& line : split(errors, '\n')) {
    const bool names_table =
        line.find("vtable for") != std::string::npos || line.find("typeinfo for") != std::string::npos;
    if (!names_table && line.find("undefined reference") != std::string::npos) return false;
    lacks_one = lacks_one || names_table;
  }
  return lacks_one;
}

}  // namespace

Toolchain::Toolchain(fs::path work_folder, const fs::path& runtime_folder, const Arguments& macros,
                     const Arguments& user_flags, PlainCopies copies)
    : work_folder_(std::move(work_folder)),
      copies_(std::move(copies)),
      c_compiler_(tool("CC", "cc")),
      cpp_compiler_(tool("CXX", "c++")) {
  write_header_aliases(work_folder_ / "include");
  // Unoptimised code at fixed addresses, with its calls chained on the stack, makes each pin call's source
  // line cheap to find.
  const Arguments common = Arguments{"-O0",
                                     "-fno-pie",
                                     "-fno-omit-frame-pointer",
                                     "-w",
                                     "-pipe",
                                     "-ffunction-sections",
                                     "-fdata-sections",
                                     "-fsigned-char"} +
                           macros;
  const Arguments api = {"-I", runtime_folder / "include", "-I", work_folder_ / "include"};
  runtime_flags_ = common + api + Arguments{"-std=gnu++17", "-I", runtime_folder};
  user_flags_ = common + Arguments{"-gdwarf-4", "-g1"} + user_flags + api;
  user_cpp_flags_ =
      Arguments{"-std=gnu++17", "-fpermissive", "-Wno-narrowing"} + lenient_flags(cpp_compiler_);
}

std::string Toolchain::compile_unit(const Unit& unit, const Arguments& more_flags) const {
  const auto compile = [&](const Arguments& command, const char* language, const fs::path& source) {
    return run_tool(command + Arguments{"-c", "-x", language, source, "-o", unit.object}).err;
  };
  const Arguments user_cpp = cpp_compiler_ + user_cpp_flags_ + user_flags_ + more_flags;
  if (unit.kind == Unit::Kind::kCode) {
    const fs::path source = copies_.stand_in(unit.sources[0]);
    if (source.extension() != ".c") return compile(user_cpp, "c++", source);
    return compile(c_compiler_ + Arguments{"-std=gnu11", "-fcommon"} + user_flags_, "c", source);
  }

  const fs::path joined = fs::path(unit.object).replace_extension(".cpp");
  if (unit.kind == Unit::Kind::kRuntime) {
    write_temporary_file(joined, joined_text(unit.sources));
    return compile(cpp_compiler_ + runtime_flags_, "c++", joined);
  }
  write_temporary_file(joined, "#include <Arduino.h>" + joined_text(unit.sources));
  Arguments preprocess = user_cpp + Arguments{"-E", joined};
  for (const fs::path& tab : unit.sources) {
    preprocess =
        preprocess + Arguments{"-iquote", copies_.stand_in(folder_of(tab)), "-iquote", folder_of(tab)};
  }
  const ProcessResult preprocessed = run_tool(preprocess);
  if (preprocessed.status != 0) return preprocessed.err;
  const fs::path declared = fs::path(unit.object).replace_extension(".ii");
  write_temporary_file(declared, insert_prototypes(preprocessed.out));
  return compile(user_cpp, "c++-cpp-output", declared);
}

void Toolchain::compile(std::vector<Unit>& units) {
  for (Unit& unit : units) unit.object = work_folder_ / fmt::format("{}.o", ++objects_);
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t index = next++; index < units.size(); index = next++) {
      Unit& unit = units[index];
      unit.errors = compile_unit(unit, {});
      // On an AVR min and max are macros, so a sketch may have a variable called min.
      if (blames_min_or_max(unit.errors)) unit.errors = compile_unit(unit, {"-DLEDSIM_MIN_MAX_MACROS"});
      // Example sketches often pick their pins by kit, and refuse a kit they do not know.
      if (unit.kind == Unit::Kind::kSketch && unit.errors.find("#error") != std::string::npos) {
        unit.compiled_as_uno = compile_unit(unit, {"-DARDUINO_ARCH_AVR", "-DARDUINO_AVR_UNO"}).empty();
        if (unit.compiled_as_uno) unit.errors.clear();
      }
    }
  };
  std::vector<std::future<void>> workers(std::clamp(std::thread::hardware_concurrency(), 1U, 16U));
  for (auto& worker : workers) worker = std::async(std::launch::async, work);
  for (auto& worker : workers) worker.get();
}

fs::path Toolchain::archive(const std::vector<Unit>& units) const {
  fs::path archive = work_folder_ / fmt::format("{}.a", objects_);
  Arguments command = {"ar", "rcs", archive};
  for (const Unit& unit : units) {
    if (unit.errors.empty()) command.push_back(unit.object);
  }
  if (const ProcessResult result = run_tool(command); result.status != 0) throw UserError(result.err);
  return archive;
}

std::string Toolchain::link(const Paths& inputs, const fs::path& executable, bool is_last_try) const {
  // Dropping unused functions forgives their undefined references, as the Arduino IDE does.
  const Arguments flags = {"-no-pie", "-Wl,--gc-sections", "-Wl,--as-needed", "-o", executable};
  const Arguments command = cpp_compiler_ + flags + Arguments(inputs.begin(), inputs.end());
  std::string errors = run_tool(command).err;
  if (!is_last_try || !lacks_only_class_tables(errors)) return errors;
  return run_tool(command + Arguments{"-Wl,--unresolved-symbols=ignore-all"}).err;
}

}  // namespace ledsim
