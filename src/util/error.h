#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace ledsim {

// The run cannot be made: bad input, a missing tool, an output that cannot be written. Exit status 2.
class UserError : public std::runtime_error {
 public:
  explicit UserError(const std::string& cause) : std::runtime_error(cause) {}
  UserError(const std::string& file, const std::string& cause) : std::runtime_error(file + ": " + cause) {}
  UserError(const std::string& file, std::int64_t line, const std::string& cause)
      : UserError(file + ":" + std::to_string(line), cause) {}
};

}  // namespace ledsim
