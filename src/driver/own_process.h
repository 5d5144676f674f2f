#pragma once

#include <functional>

#include "driver/sweep.h"

namespace ledsim {

// Runs `work` in a forked copy of this process, as SystemC elaborates only once. Its error is passed on.
TrialOutcome in_own_process(const std::function<TrialOutcome()>& work);

}  // namespace ledsim
