#pragma once

#include <set>
#include <string>

#include "ipmbench/results/file/record.hpp"

// A solve inside our process is timed warm and without reading, but most peers only as a whole process.
namespace ipmbench {

/// The methods whose `cpu_seconds` are to be read as those of a whole process: none unless some peer has no
/// other time, and then all that have one for each solved run. Their `process_seconds` are moved there.
std::set<std::string> take_like_times(Results& results);

}  // namespace ipmbench
