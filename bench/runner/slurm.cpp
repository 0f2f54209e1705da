#include "ipmbench/bench/runner/slurm.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ipmbench/bench/runner/plan.hpp"
#include "ipmbench/bench/runner/run_store.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/run_program.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

namespace fs = std::filesystem;

/// A job runs this very program, which may be a user's with methods of its own.
std::string script_for(std::vector<std::string> arguments, const std::string& unquoted_arguments) {
  arguments.insert(arguments.begin(), fs::read_symlink("/proc/self/exe"));
  return fmt::format("#!/bin/sh\nexec {} {}\n", shell_line(arguments), unquoted_arguments);
}

std::string shard_script(const fs::path& folder, const RunOptions& options, int tasks) {
  std::vector<std::string> arguments = {"run",      "--like", folder / "plan.json",
                                        "--resume", "--jobs", std::to_string(options.jobs)};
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

/// Leaves the folder holding the plan, and no shard of any other experiment.
void prepare_folder(const fs::path& folder, const Context& context, const RunOptions& options) {
  const fs::path plan = folder / "plan.json";
  if (options.existing == RunOptions::Existing::refuse) {
    refuse_existing(options.out);
    refuse_existing(folder);
  } else if (options.existing == RunOptions::Existing::resume) {
    if (!fs::exists(plan)) refuse_existing(options.out, "it was not run through Slurm, so resume it without");
    if (fs::exists(plan)) require_same_experiment(load_results(plan).context, context, plan);
  } else if (fs::exists(folder)) {
    for (const fs::path& file : std::vector<fs::path>(fs::directory_iterator(folder), {})) {
      if (file.filename().string().starts_with("shard-")) fs::remove(file);
    }
  }
  fs::create_directories(folder);
  save_results({context, {}}, plan);
}

/// In the name of a log, Slurm takes '%' for a pattern.
std::string log_option(const fs::path& folder, const std::string& name) {
  return fmt::format("--output={}/{}", fmt::join(split_at(folder.native(), '%'), "%%"), name);
}

/// Returns the job's number. Later options override earlier ones.
std::string submit(const fs::path& script, const std::string& text, std::vector<std::string> command,
                   const std::vector<std::string>& users_options) {
  write_file_atomically(script, text);
  command.insert(command.begin(), {"sbatch", "--parsable"});
  command.insert(command.end(), users_options.begin(), users_options.end());
  command.push_back(script);
  const ProgramResult result = run_program(command);
  if (result.exit_code != 0) {
    throw InputError(fmt::format("sbatch refused {}: {}", script.string(), trim_blanks(result.errors)));
  }
  return std::string(trim_blanks(split_at(result.output, ';').front()));
}

}  // namespace

SlurmJobs submit_to_slurm(const Experiment& experiment, const RunOptions& options, int tasks,
                          const std::vector<std::string>& sbatch_options) {
  if (tasks < 1) throw InputError("--slurm needs at least one task");
  Plan plan = make_plan(experiment, options);
  if (!find_program("sbatch"))
    throw InputError("--slurm needs sbatch, from the package slurm-client, on PATH");
  // Compute nodes often have no network.
  for (SelectedInstance& instance : plan.instances) fetch_selected(instance, options);
  tasks = std::min(tasks, static_cast<int>(plan.instances.size()));

  SlurmJobs jobs;
  jobs.folder = fs::absolute(options.out).string() + ".shards";
  plan.context.complete = false;
  prepare_folder(jobs.folder, plan.context, options);
  jobs.array =
      submit(jobs.folder / "shard.sh", shard_script(jobs.folder, options, tasks),
             {"--job-name=ipmbench", fmt::format("--array=1-{}", tasks),
              fmt::format("--cpus-per-task={}", std::int64_t{options.jobs} * experiment.settings.threads),
              log_option(jobs.folder, "shard-%a.log")},
             sbatch_options);
  jobs.merge = submit(jobs.folder / "merge.sh", merge_script(jobs.folder, options, tasks),
                      {"--job-name=ipmbench-merge", "--dependency=afterok:" + jobs.array,
                       "--kill-on-invalid-dep=yes", log_option(jobs.folder, "merge.log")},
                      sbatch_options);
  return jobs;
}

}  // namespace ipmbench
