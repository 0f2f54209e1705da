#include "ipmbench/bench/runner/single_run.hpp"

#include <sys/resource.h>

#include <algorithm>

#include "ipmbench/bench/runner/environment.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/solvers/linalg/backend.hpp"
#include "ipmbench/solvers/linalg/kernels.hpp"

namespace ipmbench {
namespace {

void record_shared_work(const Outcome& outcome, Record& record) {
  record.factorizations = outcome.work.factorizations;
  record.solves = outcome.work.solves;
  record.refinement_solves = outcome.work.refinement_solves;
  if (outcome.work.krylov_iterations > 0 || backend_info(record.settings.backend).preconditioner)
    record.krylov_iterations = outcome.work.krylov_iterations;
  record.start_factorizations = outcome.work.start_factorizations;
  record.start_solves = outcome.work.start_solves;
  record.solves_per_factorization = outcome.work.solves_per_factorization();
  record.presolved_rows = outcome.presolved_rows;
  record.presolved_columns = outcome.presolved_columns;
  record.factor_nonzeros = outcome.factor_nonzeros;
  record.factor_flops = outcome.factor_flops;
  record.finishing_factorizations = outcome.work.finishing_factorizations;
  record.finishing_solves = outcome.work.finishing_solves;
  record.attempts = outcome.attempts;
  record.start = outcome.start;
  record.formulation = outcome.formulation;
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

PeerOutcome attempt(const Model& model, const Competitor& competitor, const Settings& settings,
                    const Observer& observer) {
  PeerOutcome outcome =
      competitor.peer ? solve_with_peer(*competitor.peer, model, competitor.definition.parameters, settings)
                      : PeerOutcome{solve(model, competitor.spec, settings, observer)};
  outcome.fingerprint = fingerprint(outcome.solution);
  return outcome;
}

Record blank_record(const SelectedInstance& instance, const Competitor& competitor) {
  Record record;
  record.set = instance.entry.set;
  record.instance = instance.entry.name;
  record.instance_sha256 = instance.entry.sha256;
  record.method = competitor.spec;
  record.shuffle = competitor.shuffle;
  record.shared_linear_algebra = !competitor.peer;
  record.settings = competitor.settings;
  record.parameters = competitor.definition.parameters;
  record.language = competitor.language;
  record.peer_command = competitor.definition.peer_command;
  record.source_hash = competitor.definition.source_hash;
  if (!competitor.peer) record.kernels = kernel_name();
  if (instance.listed) {
    record.expected_status = parse_status(instance.listed->status);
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
  const std::string label = (instance.file == "-" ? "standard input" : instance.file.string()) + ": ";
  for (const std::string& warning : warnings)
    record.read_warnings += (record.read_warnings.empty() ? "" : "; ") +
                            warning.substr(warning.starts_with(label) ? label.size() : 0);
  record.rows = model.rows();
  record.columns = model.columns();
  record.nonzeros = model.matrix.nonzeros();
  record.relaxed_integers = model.relaxed_integers;
  return model;
}

void record_outcome(const PeerOutcome& outcome, Record& record) {
  record.status = outcome.status;
  record.message = outcome.message;
  record.objective = outcome.objective;
  record.primal_residual = outcome.primal_residual;
  record.dual_residual = outcome.dual_residual;
  record.gap = outcome.gap;
  record.violation = outcome.violation;
  record.violated = outcome.violated;
  record.note = outcome.note;
  record.fingerprint = outcome.fingerprint;
  if (outcome.has_iterations) record.iterations = outcome.iterations;
  record.simplex_iterations = outcome.simplex_iterations;
  record.crossover_iterations = outcome.crossover_iterations;
  record.claim = outcome.claim;
  record.doubt = outcome.doubt;
  record.exact_verdict = outcome.exact_verdict;
  record.printed_digits = outcome.printed_digits;
  if (record.shared_linear_algebra) record_shared_work(outcome, record);

  // Our crossover works in a child process. So does the exact solver, whose memory is not the method's.
  const bool in_child = outcome.phase_seconds.contains("crossover") &&
                        !outcome.phase_seconds.contains(std::string(kExactPhase));
  record.peak_memory_bytes =
      record.shared_linear_algebra
          ? std::max(peak_memory_of(RUSAGE_SELF), in_child ? peak_memory_of(RUSAGE_CHILDREN) : 0)
          : outcome.peer_memory_bytes;
}

void record_times(const PeerOutcome& outcome, Record& record) {
  record.cpu_seconds = outcome.cpu_seconds;
  record.wall_seconds = outcome.wall_seconds;
  record.process_seconds = outcome.process_seconds;
  record.cpu_samples = {outcome.cpu_seconds};
  for (const auto& [phase, seconds] : outcome.phase_seconds) record.phase_seconds[phase] = seconds;
}

}  // namespace ipmbench
