#pragma once

#include <string>

#include "bench/result.h"
#include "report/style.h"

namespace ledsim {

// What went wrong, without the tables: a crash, failed expectations, hints, findings and doubts.
std::string problem_report(const Result& result, const Style& style);

}  // namespace ledsim
