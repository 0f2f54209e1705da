#pragma once

#include <sys/types.h>

#include <filesystem>

namespace ipmbench {

/// A process group that is killed when this object or this process ends, even by `kill -9`. So is whatever
/// its members have started. Their temporary folder is then removed.
class ProcessGroup {
 public:
  explicit ProcessGroup(const std::filesystem::path& temporary_folder);
  ~ProcessGroup();
  ProcessGroup(const ProcessGroup&) = delete;
  ProcessGroup& operator=(const ProcessGroup&) = delete;

  pid_t id() const { return leader_; }

 private:
  pid_t leader_;
};

}  // namespace ipmbench
