#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "ipmbench/support/open_file.hpp"

namespace ipmbench {

/// Zeroed bytes that a forked process writes and its parent reads. Throws std::bad_alloc.
class SharedMemory {
 public:
  explicit SharedMemory(std::size_t size);
  ~SharedMemory();
  SharedMemory(const SharedMemory&) = delete;
  SharedMemory& operator=(const SharedMemory&) = delete;

  std::byte* data() const { return data_; }

 private:
  std::size_t size_;
  std::byte* data_;
};

struct ForkedEnding {
  std::string failure;   ///< Empty if the function returned.
  bool stopped = false;  ///< Whether that is the caller's own reason.
  double cpu_seconds = 0;
};

/// Runs the function in a copy of this process that prints nothing, so that it can crash or be killed without
/// harm. Meanwhile `reason_to_stop` is asked on the calling thread, and any answer but "" kills the copy.
ForkedEnding call_forked(const std::function<void()>& function,
                         const std::function<std::string()>& reason_to_stop);

/// The same for a program, whose path is `command[0]`. It can open each of the `files` by `path_in_child`,
/// and only they and its standard error show how it ended.
ForkedEnding run_forked(const std::vector<std::string>& command, const std::vector<const OpenFile*>& files,
                        const OpenFile& errors, const std::function<std::string()>& reason_to_stop);
std::string path_in_child(const OpenFile& file);

}  // namespace ipmbench
