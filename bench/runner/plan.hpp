#pragma once

#include <string>
#include <vector>

#include "ipmbench/bench/experiment.hpp"
#include "ipmbench/bench/runner/selection.hpp"

namespace ipmbench {

/// An experiment that has been checked and spelled out.
struct Plan {
  Context context;
  std::vector<SelectedInstance> instances;  ///< Of this shard alone.
};

/// Throws InputError for whatever is wrong with the experiment. Downloads and writes nothing.
Plan make_plan(const Experiment& experiment, const RunOptions& options);

/// As in "instance netlib/afiro has changed", for what a stored run and a planned one do not share.
std::vector<std::string> experiment_differences(const Context& stored, const Context& planned);

/// The words as a line that a POSIX shell splits back into them.
std::string shell_line(const std::vector<std::string>& words);

}  // namespace ipmbench
