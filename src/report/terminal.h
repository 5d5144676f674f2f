#pragma once

#include <string>

#include "bench/result.h"
#include "report/style.h"
#include "util/output_file.h"

namespace ledsim {

// The report that fits a screen.
std::string terminal_report(const Result& result, const Style& style);

// What the verdict covers.
std::string coverage_report(const Result& result);

// Each frame decoded into words, with the rules that fired in it.
void write_frame_list(const Result& result, OutputFile& out);

}  // namespace ledsim
