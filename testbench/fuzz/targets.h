// A fuzz target for each parser. Its seeds are in the folder of its name under seeds/.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace ledsim::fuzz {

// Returns if the input is accepted and throws a UserError if it is refused. Anything else is a bug.
using Target = void (*)(std::string_view input);

const std::map<std::string, Target>& targets();

// False if the input is refused.
bool accepts(Target target, std::string_view input);

}  // namespace ledsim::fuzz
