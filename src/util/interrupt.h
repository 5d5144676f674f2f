// Ctrl-C asks long work to wind up, so that its outputs are still whole.
#pragma once

namespace ledsim {

// SIGINT and SIGTERM set the flag and make blocking calls return EINTR. A second one ends the process.
void catch_interrupts();
bool interrupt_requested();

}  // namespace ledsim
