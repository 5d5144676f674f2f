#include "models/logic/key_latch.h"

#include <algorithm>

#include "models/bits.h"
#include "models/logic/key_layout.h"

namespace ledsim {

KeyLatch::KeyLatch(const ChipSpec& chip) : chip_(&chip), bytes_(key_bytes(chip, {})) {}

void KeyLatch::latch_changes() {
  changed_ = false;
  auto newly_pressed = sampled_;
  std::vector<Key> keys;
  for (const Key key : keys_) {
    unsigned& line = newly_pressed[static_cast<std::size_t>(key.ks - 1)];
    if ((line & bit_of_pin(key.k)) != 0) keys.push_back(key);
    line &= ~bit_of_pin(key.k);
  }
  for (std::size_t line = 0; line < newly_pressed.size(); ++line) {
    for_each_bit(newly_pressed[line], [&](std::size_t k) {
      keys.push_back({static_cast<int>(line) + 1, static_cast<int>(k) + 1});
    });
  }
  keys_ = std::move(keys);
  bytes_ = key_bytes(*chip_, keys_);
}

}  // namespace ledsim
