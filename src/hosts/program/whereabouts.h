// Says what the user's code is doing, for ProgramStatus::whereabouts.
#pragma once

#include <string>
#include <vector>

#include "hosts/program/scope.h"

namespace ledsim {

struct CodeActivity {
  std::string words;  // "polling pin 7"; empty if nothing is known
  bool waits_for_input = false;
  bool is_delay = false;  // the name of the library function that was called says it better, if it is known
};

// "polling pin 7 and TCNT0". Only the first few are named.
std::string polling(const std::vector<std::string>& things);

// "still in setup(), in wait_for_key(), polling pin 7 at app.ino:9". `place` may be empty.
std::string describe_whereabouts(const Scopes& scopes, const CodeActivity& activity,
                                 const std::string& place);

}  // namespace ledsim
