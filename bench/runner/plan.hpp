#pragma once

#include <map>
#include <string>
#include <vector>

#include "ipmbench/bench/experiment.hpp"
#include "ipmbench/bench/runner/competitor.hpp"
#include "ipmbench/bench/runner/selection.hpp"
#include "ipmbench/support/shell_line.hpp"

namespace ipmbench {

struct PlannedPart {
  std::vector<Competitor> competitors;  ///< Each SPEC once for every shuffle.
  std::vector<std::size_t> instances;   ///< Indices into the plan's.
  int jobs = 1;
};

/// An experiment that has been checked and spelled out.
struct Plan {
  Context context;
  std::vector<SelectedInstance> instances;  ///< Of this shard alone.
  std::vector<PlannedPart> parts = {};      ///< As in parts_of(context).
};

/// Throws InputError for whatever is wrong with the experiment. Downloads and writes nothing.
Plan make_plan(const Experiment& experiment, const RunOptions& options);

/// What each of the plan's SPECs stands for today.
std::map<std::string, Definition> definitions_in(const Plan& plan);

/// The most threads that run at once.
std::int64_t most_threads(const Plan& plan);

/// As in "instances dropped: netlib/afiro", for what a stored run and a planned one do not share.
std::vector<std::string> experiment_differences(const Context& stored, const Context& planned);

/// Likewise, but for methods, instances and shuffles that were added, which a resumed run may have.
std::vector<std::string> obstacles_to_resuming(const Context& stored, const Context& planned);

}  // namespace ipmbench
