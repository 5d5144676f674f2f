// This machine's compiler, set up to be as forgiving as the Arduino IDE's.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "hosts/native/plain_copies.h"

namespace ledsim {

using Arguments = std::vector<std::string>;

// One object file to make.
struct Unit {
  enum class Kind { kCode, kSketch, kRuntime };

  Kind kind = Kind::kCode;
  Paths sources;  // joined into one, unless it is kCode
  std::filesystem::path object{};
  std::string errors{};  // the compiler's words, if it failed
  bool compiled_as_uno = false;
};

class Toolchain {
 public:
  // `macros` are for all code, and `user_flags` for the user's code only.
  Toolchain(std::filesystem::path work_folder, const std::filesystem::path& runtime_folder,
            const Arguments& macros, const Arguments& user_flags, PlainCopies copies);

  // In parallel. Sets each unit's object or errors.
  void compile(std::vector<Unit>& units);

  // Leaves out the units that failed to compile.
  std::filesystem::path archive(const std::vector<Unit>& units) const;

  // Returns the linker's words if it failed. The last try also accepts missing tables of virtual functions.
  std::string link(const Paths& inputs, const std::filesystem::path& executable, bool is_last_try) const;

 private:
  std::string compile_unit(const Unit& unit, const Arguments& more_flags) const;

  std::filesystem::path work_folder_;
  PlainCopies copies_;
  Arguments c_compiler_;
  Arguments cpp_compiler_;
  Arguments runtime_flags_;
  Arguments user_flags_;
  Arguments user_cpp_flags_;
  int objects_ = 0;
};

}  // namespace ledsim
