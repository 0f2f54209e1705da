#pragma once

#include <filesystem>
#include <optional>
#include <set>

#include "ipmbench/bench/experiment.hpp"
#include "ipmbench/results/file/definitions.hpp"
#include "ipmbench/support/outputs.hpp"

namespace ipmbench {

/// Holds the results of an experiment and keeps them on disk. The results file is only ever replaced whole.
/// Once it is so long that doing that after every run would take quadratic time, runs wait in a journal
/// beside it, which also carries the lock against a second writer.
class RunStore {
 public:
  /// Takes up the stored runs when resuming. Throws InputError if the file may not be written, or holds
  /// another experiment or other definitions of its SPECs. The results file is not touched before `save` or
  /// `add`.
  RunStore(const Context& context, const RunOptions& options,
           const std::map<std::string, Definition>& definitions = {});
  RunStore(const RunStore&) = delete;
  RunStore& operator=(const RunStore&) = delete;

  const Results& results() const { return results_; }
  bool has(const RunKey& run) const { return finished_.contains(run); }

  /// The run is on disk when this returns.
  void add(const Record& record);
  /// False if the warning was there already.
  bool add_warning(const std::string& warning);
  void save(bool complete);

 private:
  void resume(const std::map<std::string, Definition>& definitions, const RunOptions& options);
  void take(const Record& record);

  std::filesystem::path file_;
  std::optional<WriteLock> lock_;
  Results results_;
  std::set<RunKey> finished_;
  std::size_t saved_runs_ = 0;
};

/// When resuming, the experiment with the instances of `file` as its known ones.
Experiment with_stored_names(Experiment experiment, const std::filesystem::path& file,
                             const RunOptions& options);

/// Throws InputError naming what keeps the experiment stored in `file` from being resumed as the planned one.
void require_same_experiment(const Context& stored, const Context& planned,
                             const std::filesystem::path& file);
/// Throws InputError if another build made the stored runs, or another processor timed them, unless the
/// options ask for a mixture.
void require_same_build(const Context& stored, const Context& planned, const std::filesystem::path& file,
                        const RunOptions& options);

}  // namespace ipmbench
