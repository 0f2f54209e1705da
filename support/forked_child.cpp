#include "ipmbench/support/forked_child.hpp"

#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

namespace ipmbench {

void tie_to_parent(pid_t parent, int death_signal) {
  prctl(PR_SET_PDEATHSIG, death_signal);
  if (getppid() != parent) _exit(1);
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);
}

}  // namespace ipmbench
