#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "ipmbench/results/file/record.hpp"

namespace ipmbench {

/// A context with the build, the processor and the date.
Context describe_environment();

/// From the text of /proc/cpuinfo; `machine`, as in "aarch64", is for a kernel that gives no name.
std::string processor_name(std::string_view cpuinfo, const std::string& machine);

/// What is known to spoil timings before a run starts.
std::vector<std::string> timing_warnings(std::int64_t threads);

/// Measures what other programs take of the machine from its construction on. The load average would not
/// do, as it still shows the build that came just before.
class LoadMeter {
 public:
  LoadMeter();
  std::optional<std::string> warning() const;

 private:
  std::chrono::steady_clock::time_point start_;
  double others_seconds_at_start_;
};

/// User and system time so far, of RUSAGE_SELF or RUSAGE_CHILDREN.
double cpu_seconds_of(int who);
/// Likewise the peak resident size, in bytes.
std::int64_t peak_memory_of(int who);

double seconds_since(std::chrono::steady_clock::time_point start);

}  // namespace ipmbench
