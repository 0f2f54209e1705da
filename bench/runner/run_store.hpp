#pragma once

#include <filesystem>
#include <optional>
#include <set>

#include "ipmbench/bench/experiment.hpp"
#include "ipmbench/results/definitions.hpp"
#include "ipmbench/support/open_file.hpp"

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
  ~RunStore();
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
  void lock_journal();
  void remove_empty_journal() const;
  void resume(const std::map<std::string, Definition>& definitions);
  void take(const Record& record);
  std::filesystem::path journal_path() const { return file_.string() + ".journal"; }

  std::filesystem::path file_;
  std::optional<OpenFile> journal_;
  Results results_;
  std::set<RunKey> finished_;
  std::size_t saved_runs_ = 0;
};

/// Throws InputError with the advice if there is something at `file`.
void refuse_existing(const std::filesystem::path& file,
                     const char* advice = "add --resume to complete it or --overwrite to replace it");

/// Throws InputError if the two are the same file.
void refuse_input(const std::filesystem::path& output, const std::filesystem::path& input);

/// When resuming, the experiment with the instances of `file` as its known ones.
Experiment with_stored_names(Experiment experiment, const std::filesystem::path& file,
                             const RunOptions& options);

/// Throws InputError naming what keeps the experiment stored in `file` from being resumed as the planned one.
void require_same_experiment(const Context& stored, const Context& planned,
                             const std::filesystem::path& file);

}  // namespace ipmbench
