#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "ipmbench/results/file/record.hpp"

namespace ipmbench {

/// What to run. With no suite, instance or file it is the suite `study`.
struct Experiment {
  std::vector<std::string> suites;
  std::vector<std::string> instances;  ///< Members of suites, as NAME or SET/NAME.
  std::vector<std::string> files;      ///< Model files and folders of them.
  /// SPECs and peers; "all" stands for every registered method.
  std::vector<std::string> methods = {"pcx-r", "pcx-sn",   "pcx-sn:alpha=search", "pcx-n2a", "pcx-n2b",
                                      "potra", "long-step"};
  RunSettings settings;

  std::vector<std::string> peers = {};  ///< Files that define outside solvers, whose names are then methods.
  std::string split = {};               ///< Keeps one side of a seeded split of the instances, as `--split`.
  /// If there are any, they are run in place of the instances and methods above, into one results file.
  std::vector<Experiment> parts = {};
  std::string name = {};  ///< Of a part.
  /// A file that is listed here keeps the set and name that it has in stored results.
  std::vector<InstanceEntry> known_files = {};
  std::vector<std::string> without = {};  ///< Instances to leave out, as NAME or SET/NAME.
  int jobs = 0;                           ///< Of a part; 0 takes that of the RunOptions.
};

/// Reads an experiment file. Throws InputError naming the file and the fault.
Experiment load_experiment(const std::filesystem::path& file);

/// The experiment that gave stored results.
Experiment experiment_like(const Context& context);

struct Shard {
  int index = 1, count = 1;
};

/// How to run it.
struct RunOptions {
  enum class Existing { refuse, resume, overwrite };

  std::filesystem::path out;  ///< Kept up to date as runs finish; empty to store nothing.
  Existing existing = Existing::refuse;
  std::filesystem::path data_directory;  ///< As in DataSource.
  int jobs = 1;
  Shard shard;
  /// Gets each line of progress and each warning.
  std::function<void(const std::string&)> on_progress = [](const std::string&) {};
  /// An ipmbench program that has the methods. Beside a peer, they are also timed as whole processes of it.
  std::filesystem::path program = {};
  bool mixes_builds = false;  ///< Whether it may resume runs that another build made.
};

/// Runs every method on every instance, each in a forked child process. After SIGINT or SIGTERM it returns
/// early, with context.complete false. Throws InputError for a bad experiment, before any work starts, and
/// when the results cannot be written.
///
/// OpenMP's threads do not survive a fork, so do not call `solve` with several threads before this.
Results run_experiment(const Experiment& experiment, const RunOptions& options = {});

}  // namespace ipmbench
