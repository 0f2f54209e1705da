#include <fmt/format.h>

#include <algorithm>

#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/bench/json_file.hpp"
#include "ipmbench/bench/runner/plan.hpp"
#include "ipmbench/bench/runner/selection.hpp"
#include "ipmbench/bench/runner/slurm.hpp"
#include "ipmbench/results/file/run_settings.hpp"
#include "ipmbench/results/statistics/reading.hpp"
#include "ipmbench/results/statistics/split.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/outputs.hpp"

namespace ipmbench {
namespace {

void apply_flags(const Arguments& arguments, Experiment& experiment) {
  if (arguments.has("suite") || arguments.has("instances") || !arguments.operands(0).empty()) {
    experiment.suites = arguments.list("suite");
    experiment.instances = arguments.list("instances");
    experiment.files.clear();
    for (const std::string& name : arguments.operands(0)) {
      (names_suite_member(name) ? experiment.instances : experiment.files).push_back(name);
    }
  }
  if (arguments.has("methods")) experiment.methods = arguments.list("methods");
  if (arguments.has("split")) experiment.split = arguments.text("split");
  for (const std::string& name : arguments.list("without")) experiment.without.push_back(name);
  apply_setting_options(arguments, experiment.settings);
  for (Experiment& part : experiment.parts) {
    apply_flags(arguments, part);
    if (arguments.has("jobs")) part.jobs = 0;
  }
}

Shard chosen_shard(const Arguments& arguments) {
  const std::string text = arguments.text("shard", "1/1");
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) arguments.fail("--shard must be I/N, as in 2/8");
  return {parse_value<int>("the I of --shard I/N", text.substr(0, slash)),
          parse_value<int>("the N of --shard I/N", text.substr(slash + 1))};
}

RunOptions chosen_options(const Arguments& arguments) {
  RunOptions options = base_run_options(arguments);
  options.out = arguments.required("out");
  if (options.out == "-") arguments.fail("--out must be a file, since results are kept up to date in it");
  refuse_input(options.out, arguments.text("experiment"));
  options.jobs = arguments.integer("jobs", 1);
  options.shard = chosen_shard(arguments);
  return options;
}

/// A results file is data, so the commands that it names are never started.
void require_definitions(const Results& stored, const Experiment& experiment) {
  const std::vector<Peer> known = load_peers(experiment.peers);
  for (const Record& record : stored.runs) {
    const std::string name(spec_name(record.method));
    if (record.shared_linear_algebra || std::ranges::count(known, name, &Peer::name) > 0 ||
        std::ranges::count(experiment.methods, record.method) == 0) {
      continue;
    }
    throw InputError(printable(fmt::format(
        "the results have the outside solver '{}', which ran as `{}`. No command is started on the word of a "
        "results file: give the definition with --peer FILE.json, or leave it out with --methods",
        name, record.peer_command)));
  }
}

/// The stored experiment with the flags on top; says how this run will differ from that one.
Experiment repeated_experiment(const Arguments& arguments, RunOptions& options) {
  const std::string name = arguments.text("like");
  const Results stored = find_results(name);
  Experiment experiment = experiment_like(stored.context);
  apply_flags(arguments, experiment);
  experiment.peers = arguments.all("peer");
  require_definitions(stored, experiment);
  options.jobs = arguments.integer("jobs", stored.context.jobs);
  const Plan plan = make_plan(experiment, options);
  std::vector<std::string> differences = environment_differences(stored.context, plan.context);
  std::ranges::copy(experiment_differences(stored.context, plan.context), std::back_inserter(differences));
  for (const std::string& sentence : redefinitions(definitions_in(stored), definitions_in(plan))) {
    differences.push_back("that " + sentence);
  }
  for (const std::string& difference : differences)
    tell(printable(fmt::format("differs from {} in {}", name, difference)));
  if (differences.empty()) tell(fmt::format("the experiment and the environment are those of {}", name));
  return experiment;
}

bool names_presolve(const Arguments& arguments) {
  if (arguments.has("presolve")) return true;
  return arguments.has("experiment") &&
         read_json_file(arguments.text("experiment"), kExperimentFile, [](const JsonValue& document) {
           return document.find("settings") && document.at("settings").find("presolve");
         });
}

Experiment chosen_experiment(const Arguments& arguments, RunOptions& options) {
  if (arguments.has("like")) return repeated_experiment(arguments, options);
  Experiment experiment;
  if (arguments.has("experiment")) {
    experiment = load_experiment(arguments.text("experiment"));
  } else {
    // Unless --methods says otherwise, whoever defines a solver means it to run.
    for (const Peer& peer : load_peers(arguments.all("peer"))) {
      if (!peer.folder.empty()) experiment.methods.push_back(peer.name);
    }
  }
  apply_flags(arguments, experiment);
  for (const std::string& file : arguments.all("peer")) experiment.peers.push_back(file);
  if (has_study(experiment) && !names_presolve(arguments)) {
    experiment.settings.reductions = Reductions::basic;
    tell(
        "a run with the study takes --presolve basic, which keeps its LPs near the paper's; --presolve on is "
        "the full one");
  }
  return experiment;
}

int run_runs(const Arguments& arguments) {
  arguments.forbid_together("resume", "overwrite");
  arguments.forbid_together("experiment", "like");
  arguments.forbid_together("slurm", "shard");
  if (arguments.has("sbatch") && !arguments.has("slurm")) arguments.fail("--sbatch needs --slurm");
  RunOptions options = chosen_options(arguments);
  warn_of_idle_instances(arguments);
  const Experiment experiment = chosen_experiment(arguments, options);
  const std::string out = options.out;

  if (arguments.has("slurm")) {
    const SlurmJobs jobs =
        submit_to_slurm(experiment, options, arguments.integer("slurm", 0), arguments.all("sbatch"));
    print(
        fmt::format("Submitted array job {}, and job {} to merge its shards into {}.\nShards and logs: {}\n",
                    jobs.array, jobs.merge, out, jobs.folder.string()));
    return kExitDone;
  }
  const Results results = run_experiment(experiment, options);
  if (!results.context.complete) {
    tell(
        fmt::format("Interrupted; {} runs are in {}, and --resume does the rest.", results.runs.size(), out));
    return kExitInterrupted;
  }
  print(fmt::format("{} of {} runs verified; results in {}\n",
                    std::ranges::count_if(results.runs, counts_as_solved), results.runs.size(), out));
  return kExitDone;
}

}  // namespace

Command run_command() {
  Command command{
      "run",
      "[FILE or FOLDER...] --out RESULTS.json [OPTIONS]",
      "Run methods on instances, each run isolated and timed",
      {"run --suite builtin --methods pcx-r,pcx-sn --out results.json",
       "run models/ --methods auto,clp-barrier --time-limit 60 --out mine.json --resume",
       "run models/ --peer mine.json --methods mine,pcx-r,pcx-r:presolve=off --out ablation.json",
       "run --like study --out again.json",
       "run --suite netlib --slurm 16 --sbatch=--time=30 --out netlib.json"},
      {{"out", "RESULTS.json", "where the results go, run by run"},
       {"suite", "NAME,...", "see `list suites` [study, unless instances or files are given]", true},
       {"instances", "NAME,...", "members of suites, as NAME or SET/NAME; added to those of --suite", true},
       {"without", "NAME,...", "leave these instances out", true},
       {"split", "SIDE", fmt::format("one side of a seeded split of the instances: {}", kSplitSyntax)},
       {"methods", "SPEC,...",
        fmt::format("methods, peers, or all [{}]", fmt::join(Experiment{}.methods, ",")), true},
       peer_option(),
       {"experiment", "FILE", "take the experiment from a JSON file; flags override it"},
       {"like", "RESULTS.json", "repeat a stored experiment, naming what differs; flags override it"},
       {"resume", "",
        "do only the runs that the results file lacks; methods, instances and shuffles may be added"},
       {"overwrite", "", "replace the results file"},
       mix_builds_option(),
       {"jobs", "N", "runs side by side, which makes times noisier [1]"},
       {"shard", "I/N", "take every Nth instance, from the Ith"},
       {"slurm", "N", "submit N shards as a Slurm job array, and a job that merges them"},
       {"sbatch", "OPTION", "passed on to sbatch; may be repeated", true},
       data_option()},
      run_runs};
  add_setting_options(command.options, RunSettings{});
  std::ranges::find(command.options, "presolve", &Option::name)->description =
      "reduce the model first [basic in a run that has the suite study, as the default run has; else on]";
  return command;
}

}  // namespace ipmbench
