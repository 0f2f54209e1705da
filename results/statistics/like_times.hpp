#pragma once

#include <set>
#include <string>

#include "ipmbench/results/file/record.hpp"

// A solve inside our process is timed warm and without reading, but most peers only as a whole process.
namespace ipmbench {

/// The methods whose times are to be read as those of a whole process.
struct WholeProcesses {
  std::set<std::string> cpu, wall;
};

/// There are none unless some peer has no other such time, and then all that have one for each solved run.
/// Their times as a process are moved into `cpu_seconds` and `wall_seconds`.
WholeProcesses take_like_times(Results& results);

}  // namespace ipmbench
