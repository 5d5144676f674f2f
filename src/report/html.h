// The report as one page that works offline. Its size is bounded, and it says what it leaves out.
#pragma once

#include <string>

#include "bench/result.h"

namespace ledsim {

std::string html_report(const Result& result);

}  // namespace ledsim
