// Ctrl-C and its kin, turned into a cancellation so that workers and temporary files are cleaned up on the way out.
#pragma once

#include "plugins/pipeline/cancellation.hpp"

namespace rfaudit {

// From now on, SIGINT, SIGTERM and SIGHUP cancel this.
const Cancellation& cancel_on_signals();

// Throws Cancelled after such a signal, and from then on.
void stop_if_interrupted();

// Nobody reads the output any more. Throws Cancelled.
[[noreturn]] void stop_for_closed_pipe();

// Ends the process by the signal that stopped it, as a calling shell expects.
[[noreturn]] void die_of_interruption();

}  // namespace rfaudit
