#pragma once

#include "bench/result.h"
#include "util/output_file.h"

namespace ledsim {

// Format 1, as docs/results.md describes it.
void write_json(const Result& result, OutputFile& out);

// An array with the facts of each of `chips`.
void write_chips_json(const std::vector<ChipSpec>& chips, OutputFile& out);

}  // namespace ledsim
