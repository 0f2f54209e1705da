#pragma once

#include <sys/types.h>

namespace ipmbench {

/// The first steps of a forked process: it gets `death_signal` when its parent ends, exits if that has
/// already happened, and leaves no core file.
void tie_to_parent(pid_t parent, int death_signal);

}  // namespace ipmbench
