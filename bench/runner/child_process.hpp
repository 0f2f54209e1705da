#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ipmbench {

/// Sends a line to the parent, and restarts the child's clock. An empty line only does the latter.
using SendLine = std::function<void(const std::string&)>;

struct ChildLimits {
  double silent_seconds = 0;  ///< The child is killed when it sends nothing for this long.
  std::int64_t memory_bytes = 0;
};

struct ChildEnd {
  enum class Kind { returned, timed_out, out_of_memory, crashed, stopped };

  Kind kind = Kind::returned;
  std::string cause;      ///< Of a crash.
  std::string last_line;  ///< The last that was not empty.
  double cpu_seconds = 0, wall_seconds = 0;
  std::int64_t peak_memory_bytes = 0;
};

/// A function running in a forked process. That process, and whatever it starts, ends with this object or
/// with this process, even under `kill -9`.
class ChildProcess {
 public:
  ChildProcess(const std::function<void(const SendLine&)>& work, const ChildLimits& limits);
  ~ChildProcess();
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  /// Never blocks; empty while the child runs. Not to be called again after it has ended.
  std::optional<ChildEnd> check();

  /// Sleeps until one of the children may need checking, or a signal comes.
  static void wait_for_any(const std::vector<const ChildProcess*>& children);

 private:
  /// Takes what the child has sent; false once the pipe is closed.
  bool receive();
  ChildEnd reap(bool timed_out);

  ChildLimits limits_;
  pid_t id_ = 0;
  int pipe_ = -1;
  std::string received_;
  std::chrono::steady_clock::time_point started_, last_heard_;
};

}  // namespace ipmbench
