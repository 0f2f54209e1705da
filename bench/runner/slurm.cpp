#include "ipmbench/bench/runner/slurm.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>

#include "ipmbench/bench/runner/own_program.hpp"
#include "ipmbench/bench/runner/plan.hpp"
#include "ipmbench/bench/runner/run_store.hpp"
#include "ipmbench/bench/runner/sbatch.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/run_program.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

namespace fs = std::filesystem;

/// A job runs this very program, which may be a user's with methods of its own, and no later build of it.
std::string script_for(std::vector<std::string> arguments, const std::string& unquoted_arguments) {
  const std::string program = fs::read_symlink(kThisProgram);
  arguments.insert(arguments.begin(), program);
  return fmt::format(
      "#!/bin/sh\ncd {} || exit\n"
      "[ \"$(head -c {} {} | sha256sum | head -c 16)\" = {} ] ||\n"
      "  {{ echo 'ipmbench: the program was built anew since this job was submitted' >&2; exit 2; }}\n"
      "exec {} {}\n",
      shell_line({fs::current_path()}), kBytesThatTellABuild, shell_line({program}),
      checksum_of_build(kThisProgram), shell_line(arguments), unquoted_arguments);
}

std::string shard_script(const fs::path& folder, const Experiment& experiment, const RunOptions& options,
                         int tasks) {
  // The plan has the number of jobs, which a flag would force on every part.
  std::vector<std::string> arguments = {"run", "--like", folder / "plan.json", "--resume"};
  if (options.mixes_builds) arguments.emplace_back("--mix-builds");
  for (const std::string& file : experiment.peers) arguments.push_back("--peer=" + file);
  if (!options.data_directory.empty())
    arguments.insert(arguments.end(), {"--data-dir", options.data_directory});
  return script_for(
      arguments,
      fmt::format("--shard \"$SLURM_ARRAY_TASK_ID/{0}\" --out {1}\"$SLURM_ARRAY_TASK_ID-of-{0}.json\"", tasks,
                  shell_line({folder / "shard-"})));
}

std::string merge_script(const fs::path& folder, const RunOptions& options, int tasks) {
  std::vector<std::string> arguments = {"merge", "--out", options.out};
  if (options.existing != RunOptions::Existing::refuse) arguments.emplace_back("--overwrite");
  return script_for(arguments, fmt::format("{}*-of-{}.json", shell_line({folder / "shard-"}), tasks));
}

/// Changes to the folder of the shards, which can be taken back if the submission is refused.
class ShardFolder {
 public:
  explicit ShardFolder(fs::path folder)
      : folder_(std::move(folder)), created_(fs::create_directories(folder_)) {}

  fs::path write(const std::string& name, const std::string& text) {
    remember(folder_ / name);
    write_file_atomically(folder_ / name, text);
    return folder_ / name;
  }

  void remove_shards() {
    for (const fs::path& file : std::vector<fs::path>(fs::directory_iterator(folder_), {})) {
      if (!file.filename().string().starts_with("shard-")) continue;
      remember(file);
      fs::remove(file);
    }
  }

  void restore() const {
    for (const auto& [file, text] : before_) {
      if (text) {
        write_file_atomically(file, *text);
      } else {
        fs::remove(file);
      }
    }
    if (created_) fs::remove_all(folder_);
  }

 private:
  void remember(const fs::path& file) {
    before_.emplace(file, fs::exists(file) ? std::optional(read_file(file)) : std::nullopt);
  }

  fs::path folder_;
  bool created_;
  std::map<fs::path, std::optional<std::string>> before_;
};

void check_existing(const fs::path& folder, const Context& context, const RunOptions& options) {
  const fs::path plan = folder / "plan.json";
  if (options.existing == RunOptions::Existing::refuse) {
    refuse_existing(options.out);
    refuse_existing(folder);
  } else if (options.existing == RunOptions::Existing::resume) {
    if (!fs::exists(plan)) refuse_existing(options.out, "it was not run through Slurm, so resume it without");
    if (!fs::exists(plan)) return;
    const Context stored = load_results(plan).context;
    require_same_experiment(stored, context, plan);
    require_same_build(stored, context, plan, options);
  }
}

/// Room for every run to reach its limit, so that the limit ends it and not Slurm the whole shard.
std::string memory_option(const Plan& plan) {
  constexpr std::int64_t kMegabyte = 1 << 20, kRunnerMegabytes = 256;
  std::int64_t most = 0;
  for (const PlannedPart& part : plan.parts) {
    for (const Competitor& competitor : part.competitors) {
      most = std::max(most, part.jobs * ((competitor.settings.memory_limit + kMegabyte - 1) / kMegabyte));
    }
  }
  return fmt::format("--mem={}M", most + kRunnerMegabytes);
}

/// In the name of a log, Slurm takes '%' for a pattern.
std::string log_option(const fs::path& folder, const std::string& name) {
  return fmt::format("--output={}/{}", fmt::join(split_at(folder.native(), '%'), "%%"), name);
}

/// False if the job may still run.
bool withdraw(const std::string& job, const SbatchOptions& users) {
  // On another cluster the number would be another job's here.
  return !users.has_clusters && find_program("scancel") && run_program({"scancel", job}).exit_code == 0;
}

}  // namespace

SlurmJobs submit_to_slurm(const Experiment& experiment, const RunOptions& options, int tasks,
                          const std::vector<std::string>& sbatch_options) {
  if (tasks < 1) throw InputError("--slurm needs at least one task");
  SlurmJobs jobs;
  jobs.folder = fs::absolute(options.out).string() + ".shards";
  Plan plan = make_plan(with_stored_names(experiment, jobs.folder / "plan.json", options), options);
  plan.context.complete = false;
  if (!find_program("sbatch"))
    throw InputError("--slurm needs sbatch, from the package slurm-client, on PATH");
  const int shards = std::min(tasks, static_cast<int>(plan.instances.size()));
  const SbatchOptions users = sort_sbatch_options(sbatch_options, tasks, shards);
  if (!users.has_clusters) check_array_size(shards);
  check_existing(jobs.folder, plan.context, options);
  // Compute nodes often have no network.
  for (SelectedInstance& instance : plan.instances) fetch_selected(instance, options);

  std::vector<std::string> array_options = {"--job-name=ipmbench", "--array=" + users.indexes,
                                            fmt::format("--cpus-per-task={}", most_threads(plan)),
                                            log_option(jobs.folder, "shard-%a.log")};
  if (!users.has_memory) array_options.push_back(memory_option(plan));
  ShardFolder folder(jobs.folder);
  try {
    if (options.existing == RunOptions::Existing::overwrite) folder.remove_shards();
    folder.write("plan.json", format_results({plan.context, {}}));
    const fs::path merge = folder.write("merge.sh", merge_script(jobs.folder, options, shards));
    const fs::path shard = folder.write("shard.sh", shard_script(jobs.folder, experiment, options, shards));
    jobs.array = submit_job(shard, array_options, users.for_array);
    jobs.merge = submit_job(merge,
                            {"--job-name=ipmbench-merge", "--dependency=afterok:" + jobs.array,
                             "--kill-on-invalid-dep=yes", log_option(jobs.folder, "merge.log")},
                            users.for_merge);
  } catch (const InputError& error) {
    if (!jobs.array.empty() && !withdraw(jobs.array, users)) {
      throw InputError(fmt::format("{}\nThe shards are job {}; when it has ended, run `sh {}`", error.what(),
                                   jobs.array, shell_line({jobs.folder / "merge.sh"})));
    }
    folder.restore();
    throw;
  }
  return jobs;
}

}  // namespace ipmbench
