#include "ipmbench/bench/runner/run_store.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "ipmbench/bench/runner/plan.hpp"
#include "ipmbench/results/results_file.hpp"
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

void refuse_existing(const fs::path& file, const char* advice) {
  if (fs::exists(file)) throw InputError(fmt::format("{} exists; {}", file.string(), advice));
}

void refuse_input(const fs::path& output, const fs::path& input) {
  std::error_code absent;
  if (fs::equivalent(output, input, absent))
    throw InputError("will not write over the input, " + output.string());
}

void require_same_experiment(const Context& stored, const Context& planned, const fs::path& file) {
  const std::vector<std::string> differences = obstacles_to_resuming(stored, planned);
  if (differences.empty()) return;
  refuse_resuming(file, differences,
                  fmt::format("Methods, instances and further permutations may be added to those it has; "
                              "`--like {}` takes the stored experiment",
                              file.string()));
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
  for (const InstanceEntry& instance : context.instances) refuse_input(file_, instance.path);
  if (options.existing == RunOptions::Existing::refuse) refuse_existing(file_);
  if (file_.has_parent_path()) {
    std::error_code reported_by_the_journal;
    fs::create_directories(file_.parent_path(), reported_by_the_journal);
  }
  lock_journal();
  if (options.existing != RunOptions::Existing::resume || !fs::exists(file_)) return;
  try {
    resume(definitions);
  } catch (...) {
    remove_empty_journal();
    throw;
  }
}

RunStore::~RunStore() {
  remove_empty_journal();
}

void RunStore::remove_empty_journal() const {
  if (journal_ && lseek(journal_->descriptor(), 0, SEEK_END) == 0) unlink(journal_path().c_str());
}

void RunStore::lock_journal() {
  const int descriptor = open(journal_path().c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (descriptor < 0) throw_system_error("write", file_.string());
  journal_.emplace(descriptor, journal_path());
  // Unlike flock, this lock is not handed down to children. A file system without locks goes without.
  if (lockf(descriptor, F_TLOCK, 0) != 0 && (errno == EACCES || errno == EAGAIN)) {
    throw InputError("another ipmbench is writing " + file_.string());
  }
}

void RunStore::resume(const std::map<std::string, Definition>& definitions) {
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

  const std::string journal = journal_->read_rest();
  std::vector<std::string_view> lines = split_at(journal, '\n');
  lines.pop_back();  // Empty, or cut short.
  for (const std::string_view line : lines) take(parse_record(line));
}

void RunStore::take(const Record& record) {
  if (finished_.insert(run_key(record)).second) results_.runs.push_back(record);
}

void RunStore::add(const Record& record) {
  take(record);
  if (!journal_) return;
  const std::size_t unsaved = results_.runs.size() - saved_runs_;
  if (saved_runs_ < kShortFileRuns || unsaved * kSavedRunsPerJournaled >= saved_runs_) return save(false);
  journal_->write(format_record(record) + "\n");
  journal_->sync();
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
  if (!journal_) return;
  save_results(results_, file_);
  saved_runs_ = results_.runs.size();
  if (ftruncate(journal_->descriptor(), 0) != 0) throw_system_error("write", journal_->label());
}

}  // namespace ipmbench
