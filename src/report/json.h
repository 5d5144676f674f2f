#pragma once

#include "bench/result.h"
#include "util/output_file.h"

namespace ledsim {

// Format 1, as docs/results.md describes it.
void write_json(const Result& result, OutputFile& out);

}  // namespace ledsim
