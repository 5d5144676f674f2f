// A command declares its options as data. Only main.cpp sees the parser, which is slow to compile.
#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "util/error.h"

namespace ledsim {

struct Option {
  std::string name;   // "--chip", "-j,--jobs", or a word with no dash for a positional argument
  std::string value;  // how --help writes the value, such as "FILE"
  std::string help;
  // A flag, one value, or a value that may be given again.
  std::variant<bool*, std::string*, std::vector<std::string>*> target;
  bool required = false;
};

struct OptionGroup {
  std::string title;
  std::vector<Option> options;
};

struct CommandHelp {
  std::string name;
  std::string summary;
  std::string example;
};

class CliCommand {
 public:
  virtual ~CliCommand() = default;
  virtual CommandHelp help() const = 0;
  virtual std::vector<OptionGroup> options() = 0;
  // Returns the exit status, or throws a UserError.
  virtual int run() = 0;
};

// Calls `parse`, and puts the option's name in front of its complaint.
template <typename Parse>
auto parse_option(const std::string& name, Parse parse) {
  try {
    return parse();
  } catch (const UserError& error) {
    throw UserError(name, error.what());
  }
}

}  // namespace ledsim
