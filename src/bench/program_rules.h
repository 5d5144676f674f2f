// The rules that judge the user's code as a whole: restart and nothing-shown.
#pragma once

#include "bench/result.h"

namespace ledsim {

// Adds them to a result that has its program's status, the checker's report and the hints.
void judge_program(Result& result);

}  // namespace ledsim
