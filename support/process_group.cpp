#include "ipmbench/support/process_group.hpp"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

#include "ipmbench/support/open_file.hpp"

namespace ipmbench {
namespace {

// It only waits for its parent's death. A member may signal its own group, so it obeys no other signal.
[[noreturn]] void lead_group(pid_t parent, const std::filesystem::path& folder) noexcept {
  sigset_t all;
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, nullptr);
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  closefrom(0);
  for (int signal = 0; getppid() == parent;) sigwait(&all, &signal);
  std::error_code ignored;
  std::filesystem::remove_all(folder, ignored);
  kill(-getpid(), SIGKILL);
  _exit(1);
}

}  // namespace

ProcessGroup::ProcessGroup(const std::filesystem::path& temporary_folder) {
  const pid_t parent = getpid();
  leader_ = fork();
  if (leader_ == 0) lead_group(parent, temporary_folder);
  if (leader_ < 0) throw_system_error("start", "a process");
  setpgid(leader_, leader_);  // Here too, as it may not have got that far when a member joins.
}

ProcessGroup::~ProcessGroup() {
  kill(-leader_, SIGKILL);
  while (waitpid(leader_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

}  // namespace ipmbench
