#include "ipmbench/bench/runner/single_run.hpp"

#include <sys/resource.h>

#include <algorithm>

#include "ipmbench/bench/peers/peer.hpp"
#include "ipmbench/bench/runner/environment.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/solvers/methods/registry.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"

namespace ipmbench {
namespace {

/// The registry knows no peers, so its suggestion for a mistyped one would be far off.
void refuse_mistyped_peer(const std::string& spec) {
  const std::string name = spec.substr(0, spec.find(':'));
  if (find_peer(name)) throw InputError("the peer " + name + " takes no parameters");
  std::vector<std::string> names;
  for (const MethodInfo& method : registered_methods()) {
    if (method.name == name) return;
    names.push_back(method.name);
  }
  std::string nearest;
  for (const Peer& peer : peers()) {
    names.emplace_back(peer.name);
    if (peer.name.starts_with(name + "-") || name == peer.command.front()) nearest = peer.name;
  }
  if (nearest.empty()) nearest = nearest_name(name, names);
  if (find_peer(nearest)) throw InputError("unknown method '" + name + "'; did you mean '" + nearest + "'?");
}

void record_shared_work(const Outcome& outcome, Record& record) {
  record.factorizations = outcome.work.factorizations;
  record.solves = outcome.work.solves;
  record.refinement_solves = outcome.work.refinement_solves;
  record.start_factorizations = outcome.work.start_factorizations;
  record.start_solves = outcome.work.start_solves;
  record.solves_per_factorization = outcome.work.solves_per_factorization();
  record.presolved_rows = outcome.presolved_rows;
  record.presolved_columns = outcome.presolved_columns;
  record.factor_nonzeros = outcome.factor_nonzeros;
  record.factor_flops = outcome.factor_flops;
  record.start = outcome.start;
  record.ordering = outcome.ordering;
  record.system = outcome.system;
  record.path_length = outcome.path_length;
  record.safeguards = outcome.safeguards;
  record.events = outcome.events;
  if (const auto& region = outcome.step_region) {
    record.step_region = RegionMap{region->iteration, region->alpha, region->sigma, region->cells};
  }
}

}  // namespace

Settings solver_settings(const RunSettings& settings) {
  return {.presolve = settings.presolve,
          .scaling = settings.scaling,
          .ordering = parse_ordering(settings.ordering),
          .system = parse_linear_system(settings.system),
          .start = parse_start(settings.start),
          .stop = parse_stopping_rule(settings.stop),
          .tolerance = settings.tolerance,
          .iteration_limit = settings.iteration_limit,
          .time_limit = settings.time_limit,
          .factor_memory_limit = settings.memory_limit,
          .threads = settings.threads};
}

void check_method(const std::string& spec) {
  if (const auto peer = find_peer(spec)) return require_installed(*peer);
  refuse_mistyped_peer(spec);
  parse_spec(spec);
}

Outcome attempt(const Model& model, const std::string& spec, const Settings& settings,
                const Observer& observer) {
  const auto peer = find_peer(spec);
  return peer ? solve_with_peer(*peer, model) : solve(model, spec, settings, observer);
}

Record blank_record(const SelectedInstance& instance, const std::string& spec) {
  Record record;
  record.set = instance.entry.set;
  record.instance = instance.entry.name;
  record.instance_sha256 = instance.entry.sha256;
  record.method = spec;
  record.shared_linear_algebra = !find_peer(spec);
  if (instance.listed) {
    record.expected_status = parse_run_status(instance.listed->status);
    record.expected_objective = instance.listed->objective.value_or(kMissing);
  }
  return record;
}

Model model_of(const SelectedInstance& instance, std::vector<std::string>& warnings) {
  if (instance.bytes) return parse_model(*instance.bytes, instance.file, &warnings);
  if (instance.listed && instance.file.empty()) return load_instance(*instance.listed);
  return read_model(instance.file, &warnings);
}

Model load_model(const SelectedInstance& instance, Record& record, std::vector<std::string>& warnings) {
  const double start = cpu_seconds_of(RUSAGE_SELF);
  Model model = model_of(instance, warnings);
  record.phase_seconds["read"] = cpu_seconds_of(RUSAGE_SELF) - start;
  record.rows = model.rows();
  record.columns = model.columns();
  record.nonzeros = model.matrix.nonzeros();
  return model;
}

void record_outcome(const Outcome& outcome, Record& record) {
  record.status = outcome.status;
  record.message = outcome.message;
  record.objective = outcome.objective;
  record.primal_residual = outcome.primal_residual;
  record.dual_residual = outcome.dual_residual;
  record.gap = outcome.gap;
  record.iterations = outcome.iterations;
  if (record.shared_linear_algebra) record_shared_work(outcome, record);

  rusage usage{};
  getrusage(record.shared_linear_algebra ? RUSAGE_SELF : RUSAGE_CHILDREN, &usage);
  record.peak_memory_bytes = std::int64_t{usage.ru_maxrss} * 1024;
}

void record_times(const Outcome& outcome, Record& record) {
  record.cpu_seconds = outcome.cpu_seconds;
  record.wall_seconds = outcome.wall_seconds;
  record.cpu_samples = {outcome.cpu_seconds};
  for (const auto& [phase, seconds] : outcome.phase_seconds) record.phase_seconds[phase] = seconds;
}

}  // namespace ipmbench
