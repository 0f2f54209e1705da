#include "ipmbench/solvers/solve.hpp"

#include <algorithm>
#include <new>

#include "ipmbench/solvers/driver/attempt.hpp"
#include "ipmbench/solvers/methods/registry.hpp"

namespace ipmbench {
namespace {

bool may_retry(const AttemptResult& result) {
  return result.ending.status == Status::inaccurate || result.ending.status == Status::numerical_failure;
}

// The same method again, with the shared layer set more cautiously each time.
Ending attempt_until_verified(const Job& job, Settings settings) {
  bool relax = true;
  AttemptResult result = attempt(job, settings, relax);
  const auto retry = [&](std::string_view safeguard, const Settings& changed) {
    job.ledger.count_safeguard(safeguard);
    result = attempt(job, changed, relax);
  };
  if (may_retry(result) && result.relaxed) {
    relax = false;
    retry("retried_with_far_bounds", settings);
  }
  if (may_retry(result) && result.factored && settings.system == LinearSystem::automatic &&
      job.outcome.system != to_string(LinearSystem::augmented)) {
    Settings augmented = settings;
    augmented.system = LinearSystem::augmented;
    retry("retried_augmented", augmented);
  }
  if (may_retry(result) && settings.presolve) {
    settings.presolve = false;
    retry("retried_without_presolve", settings);
  }
  return result.ending;
}

// An improving ray shows unboundedness only together with a feasible point.
Ending settle_feasibility(const Job& job, const Settings& settings) {
  std::vector<double> ray = std::move(job.outcome.solution.column_ray);
  Model costless = job.model;
  std::ranges::fill(costless.cost, 0.0);
  costless.constant = 0;
  const Ending ending = attempt_until_verified(
      {costless, job.method, job.parameters, job.observer, job.ledger, job.outcome}, settings);
  job.outcome.objective = job.outcome.dual_residual = job.outcome.gap = kUnknown;
  job.outcome.solution.duals.clear();
  job.outcome.solution.reduced_costs.clear();
  if (ending.status != Status::optimal) return ending;
  job.outcome.solution.column_ray = std::move(ray);
  return {Status::unbounded};
}

Ending solve_job(const Job& job, const Settings& settings) {
  try {
    const Ending ending = attempt_until_verified(job, settings);
    return ending.status == Status::unbounded ? settle_feasibility(job, settings) : ending;
  } catch (const std::bad_alloc&) {
    return {Status::memory_limit, "the factorization needs more memory than is allowed or available"};
  }
}

// The solver minimizes; the user sees objectives in the model's own sense.
Observer in_sense_of(const Model& model, const Observer& observer) {
  if (!observer || model.sense == Sense::minimize) return observer;
  return [&observer](IterationSummary summary) {
    summary.primal_objective = -summary.primal_objective;
    summary.dual_objective = -summary.dual_objective;
    observer(summary);
  };
}

}  // namespace

Outcome solve(const Model& model, std::string_view spec, const Settings& settings, const Observer& observer) {
  validate(model);
  const MethodSpec chosen = parse_spec(spec);
  const Settings in_force = settings_for(chosen, settings);
  const Observer watcher = in_sense_of(model, observer);

  Outcome outcome;
  Ledger ledger;
  const Ending ending =
      solve_job({model, chosen.method, chosen.parameters, watcher, ledger, outcome}, in_force);
  outcome.status = ending.status;
  outcome.message = ending.message;
  ledger.close(outcome);
  return outcome;
}

}  // namespace ipmbench
