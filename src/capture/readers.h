// The reader of each format. The input must outlive it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "capture/source.h"
#include "util/text_input.h"

namespace ledsim::capture {

// These two start at the lines that `input` already holds.
std::unique_ptr<Source> open_vcd(TextInput& input);

}  // namespace ledsim::capture
