#pragma once

#include <string>
#include <vector>

#include "ipmbench/bench/experiment.hpp"

namespace ipmbench {

struct SlurmJobs {
  std::string array, merge;      ///< The jobs' numbers.
  std::filesystem::path folder;  ///< Holds the scripts, logs and shards.
};

/// Submits the experiment as a job array of `tasks` shards, and a job that merges them into options.out once
/// all have finished. Throws InputError as `run_experiment` does, and if `sbatch` is missing or refuses.
SlurmJobs submit_to_slurm(const Experiment& experiment, const RunOptions& options, int tasks,
                          const std::vector<std::string>& sbatch_options);

}  // namespace ipmbench
