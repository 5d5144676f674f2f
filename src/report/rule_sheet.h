// What `ledsim rules` prints, all from the table that the checker uses.
#pragma once

#include <string>

#include "ledsim/findings.h"

namespace ledsim {

std::string rule_list();
std::string rule_sheet(const RuleInfo& rule);

// When the rule fires, in a sentence.
std::string rule_meaning(const RuleInfo& rule);

}  // namespace ledsim
