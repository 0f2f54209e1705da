#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ipmbench/support/open_file.hpp"

namespace ipmbench {

struct ChildEnd {
  enum class Kind : char { returned, out_of_memory, threw, ended_early, killed };
  Kind kind = Kind::ended_early;
  int signal = 0, exit_code = 0;  ///< Of one that ended early.
  std::string sent = {};
  double cpu_seconds = 0, wall_seconds = 0;
  std::int64_t peak_memory_bytes = 0;
};

/// A function running in a forked process, which ends with this object or with this process, even under
/// `kill -9`. If the child leads a process group, this object kills the group too.
class ChildProcess {
 public:
  /// The work may send text through its pipe.
  explicit ChildProcess(const std::function<void(OpenFile& pipe)>& work);
  ~ChildProcess();
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  /// Empty while the child runs. Neither this nor `kill` may be called once one of them has given the end.
  std::optional<ChildEnd> check();
  ChildEnd kill();
  /// Since it last sent anything.
  double silent_seconds() const;

  /// Sleeps until one of the children may need checking, a signal comes, or that long.
  static void wait_for_any(const std::vector<const ChildProcess*>& children, int milliseconds);

 private:
  using Clock = std::chrono::steady_clock;

  /// Takes what the child has sent; false once the pipe is closed.
  bool receive();
  ChildEnd reap();

  pid_t id_ = 0;
  int pipe_ = -1;
  std::string received_;
  Clock::time_point started_ = Clock::now(), last_heard_ = started_;
};

}  // namespace ipmbench
