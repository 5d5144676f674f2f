#pragma once

#include <string>

#include "bench/result.h"
#include "report/style.h"
#include "util/output_file.h"

namespace ledsim {

// The report that fits a screen.
std::string terminal_report(const Result& result, const Style& style);

// What went wrong, without the tables: failed expectations, findings, doubts and hints.
std::string problem_report(const Result& result, const Style& style);

// Each frame decoded into words.
void write_frame_list(const Result& result, OutputFile& out);

}  // namespace ledsim
