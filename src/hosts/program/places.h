// Puts places in the user's code into words.
#pragma once

#include <optional>
#include <string>

#include "bench/program.h"
#include "hosts/program/scope.h"

namespace ledsim {

// Null if none of them is in the user's code.
const Scope* innermost_users(const Scopes& scopes);

// "sketch.ino:42"; empty if the line is unknown.
std::string file_and_line(const Scope& scope);

// The innermost place in the user's code, or nothing. If its function is no longer than `wrapper_bytes`, its
// caller follows: "port.c:7, called from driver.c:31".
std::string describe_place(const Scopes& scopes, std::uint64_t wrapper_bytes);

// The innermost line of the user's, with its text as the file has it now.
std::optional<SourceLine> users_line(const Scopes& scopes);

}  // namespace ledsim
