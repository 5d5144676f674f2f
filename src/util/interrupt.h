// Ctrl-C asks long work to wind up, so that its outputs are still whole.
#pragma once

namespace ledsim {

// SIGINT and SIGTERM set the flag and make blocking calls return EINTR. Another, a second or more later, ends
// the process.
void catch_interrupts();
bool interrupt_requested();

}  // namespace ledsim
