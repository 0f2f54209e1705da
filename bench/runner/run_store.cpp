#include "ipmbench/bench/runner/run_store.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "ipmbench/bench/runner/plan.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

namespace fs = std::filesystem;

/// A short file is rewritten after every run; a longer one when the journal holds one run for this many in
/// it.
constexpr std::size_t kShortFileRuns = 200, kSavedRunsPerJournaled = 10;

[[noreturn]] void refuse_resuming(const fs::path& file, const std::vector<std::string>& differences,
                                  const std::string& advice) {
  throw InputError(fmt::format("cannot resume {}, as the experiment differs in\n  {}\n{}", file.string(),
                               fmt::join(differences, "\n  "), advice));
}

}  // namespace

void require_same_experiment(const Context& stored, const Context& planned, const fs::path& file) {
  const std::vector<std::string> differences = obstacles_to_resuming(stored, planned);
  if (differences.empty()) return;
  refuse_resuming(file, differences,
                  fmt::format("Methods, instances and further permutations may be added to those it has; "
                              "`--like {}` takes the stored experiment",
                              file.string()));
}

void require_same_build(const Context& stored, const Context& planned, const fs::path& file,
                        const RunOptions& options) {
  std::vector<std::string> differences;
  if (stored.program != planned.program)
    differences.emplace_back("the build of the program, whose methods may have changed");
  if (planned.settings.timing && stored.processor != planned.processor)
    differences.emplace_back("the processor, whose times do not compare");
  if (options.mixes_builds || differences.empty()) return;
  refuse_resuming(file, differences,
                  "Start anew with --overwrite, or add --mix-builds to put both into one file");
}

Experiment with_stored_names(Experiment experiment, const fs::path& file, const RunOptions& options) {
  if (options.existing == RunOptions::Existing::resume && fs::is_regular_file(file)) {
    const std::vector<InstanceEntry> stored = load_results(file).context.instances;
    experiment.known_files.insert(experiment.known_files.begin(), stored.begin(), stored.end());
  }
  return experiment;
}

RunStore::RunStore(const Context& context, const RunOptions& options,
                   const std::map<std::string, Definition>& definitions)
    : file_(options.out), results_{context, {}} {
  if (file_.empty()) return;
  if (fs::exists(file_) && !fs::is_regular_file(file_)) {
    throw InputError(file_.string() + " is not a regular file, which results need to be kept up to date");
  }
  if (options.existing == RunOptions::Existing::refuse) refuse_existing(file_);
  if (file_.has_parent_path()) {
    std::error_code reported_by_the_journal;
    fs::create_directories(file_.parent_path(), reported_by_the_journal);
  }
  lock_.emplace(file_);
  if (options.existing == RunOptions::Existing::resume && fs::exists(file_)) resume(definitions, options);
}

void RunStore::resume(const std::map<std::string, Definition>& definitions, const RunOptions& options) {
  const Results stored = load_results(file_);
  require_same_experiment(stored.context, results_.context, file_);
  if (const auto changed = redefinitions(definitions_in(stored), definitions); !changed.empty()) {
    refuse_resuming(file_, changed, "Run the rest into another file; `merge` keeps the definitions apart");
  }
  const Context planned = std::exchange(results_.context, stored.context);
  if (planned_runs(planned) != planned_runs(stored.context)) {
    Context& extended = results_.context;
    extended.settings = planned.settings;
    extended.methods = planned.methods;
    extended.summaries = planned.summaries;
    extended.instances = planned.instances;
    extended.parts = planned.parts;
    extended.command = planned.command;
  }
  for (const Record& record : stored.runs) take(record);
  saved_runs_ = results_.runs.size();

  const std::string journal = lock_->journal().read_rest();
  std::vector<std::string_view> lines = split_at(journal, '\n');
  lines.pop_back();  // Empty, or cut short.
  for (const std::string_view line : lines) take(parse_record(line));
  if (results_.runs.empty()) {
    results_.context = planned;
  } else if (!stored.context.complete || results_.runs.size() < planned_runs(planned).size()) {
    require_same_build(stored.context, planned, file_, options);
    std::string& builds = results_.context.program;
    if (!builds.ends_with(planned.program))
      builds = (builds.empty() ? "unknown" : builds) + " + " + planned.program;
  }
}

void RunStore::take(const Record& record) {
  if (finished_.insert(run_key(record)).second) results_.runs.push_back(record);
}

void RunStore::add(const Record& record) {
  take(record);
  if (!lock_) return;
  const std::size_t unsaved = results_.runs.size() - saved_runs_;
  if (saved_runs_ < kShortFileRuns || unsaved * kSavedRunsPerJournaled >= saved_runs_) return save(false);
  lock_->journal().write(format_record(record) + "\n");
  lock_->journal().sync();
}

bool RunStore::add_warning(const std::string& warning) {
  std::vector<std::string>& warnings = results_.context.warnings;
  if (std::ranges::find(warnings, warning) != warnings.end()) return false;
  warnings.push_back(warning);
  return true;
}

void RunStore::save(bool complete) {
  results_.context.complete = complete;
  sort_runs(results_);
  if (!lock_) return;
  write_file_atomically(file_, format_results(results_));
  saved_runs_ = results_.runs.size();
  if (ftruncate(lock_->journal().descriptor(), 0) != 0) throw_system_error("write", lock_->journal().label());
}

}  // namespace ipmbench
