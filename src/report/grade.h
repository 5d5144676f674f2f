// The verdict as people see it: a pass with warnings must not look like a clean one.
#pragma once

#include <string>

#include "bench/result.h"

namespace ledsim {

enum class Grade { kPass, kPassWithWarnings, kFail, kInconclusive };

Grade grade_of(const Result& result);
// "pass", "pass with warnings", "fail" or "inconclusive".
std::string grade_words(Grade grade);

// The user allowed or expected the rule.
bool is_accepted(const Result& result, Rule rule);
// The rule is left out of the verdict only because the scenario's format is older than it.
bool is_newer_than_scenario(const Result& result, Rule rule);

}  // namespace ledsim
