// The rules that judge the user's code as a whole: restart, nothing-shown and key-missed.
#pragma once

#include "bench/key_watch.h"
#include "bench/result.h"

namespace ledsim {

// Adds them to a result that has its program's status, the checker's report and the hints.
// `keys` is null on a chip with none.
void judge_program(Result& result, KeyWatch* keys);

}  // namespace ledsim
