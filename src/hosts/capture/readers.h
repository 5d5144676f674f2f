// The reader of each format. The input must outlive it. A stated rate times the samples of a file that gives
// none.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "hosts/capture/source.h"
#include "util/text_input.h"

namespace ledsim::capture {

// These two start at the lines that `input` already holds.
std::unique_ptr<Source> open_vcd(TextInput& input);
std::unique_ptr<Source> open_csv(TextInput& input, std::optional<std::int64_t> stated_rate_hz);

std::unique_ptr<Source> open_sigrok_session(InputFile& file, std::optional<std::int64_t> stated_rate_hz);

}  // namespace ledsim::capture
