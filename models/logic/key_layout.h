// From keys to the bytes that a chip sends for them, and back, by the chip's KeyLayout.
#pragma once

#include <vector>

#include "ledsim/chip_spec.h"

namespace ledsim {

// Where the layout has room for one key only, that is the first of `keys`.
KeyBytes key_bytes(const ChipSpec& chip, const std::vector<Key>& keys);

// Bits that belong to no key are passed over.
std::vector<Key> keys_in(const ChipSpec& chip, const KeyBytes& bytes);

}  // namespace ledsim
