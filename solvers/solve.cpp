#include "ipmbench/solvers/solve.hpp"

#include <algorithm>
#include <new>

#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/driver/attempt.hpp"
#include "ipmbench/solvers/driver/precise/run.hpp"
#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "ipmbench/solvers/methods/registry.hpp"

namespace ipmbench {
namespace {

// The same method again, with the shared layer set more cautiously each time. A failure is reported by the
// attempt that came nearest.
Ending attempt_until_verified(const Job& job, Settings settings) {
  bool bold = true;
  AttemptResult result = attempt(job, settings, bold);
  Ending best = result.ending;
  double least_error = job.answers.least_error();
  const auto keep_if_better = [&](const Ending& ending) {
    if (is_final(ending, settings) || job.answers.least_error() < least_error) best = ending;
    least_error = job.answers.least_error();
  };
  const auto retry = [&](std::string_view safeguard, const Settings& changed) {
    if (result.ending.status != Status::inaccurate && result.ending.status != Status::numerical_failure)
      return;
    job.ledger.count_safeguard(safeguard);
    result = attempt(job, changed, bold);
    keep_if_better(result.ending);
  };
  if (result.was_bold) {
    bold = false;
    retry("retried_with_far_bounds", settings);
  }
  if (!is_final(best, settings) && job.method.create(job.parameters)->fallback()) {
    if (const std::optional<Ending> ending = run_in_extended_precision(job, settings))
      keep_if_better(*ending);
    if (is_final(best, settings)) return best;
  }
  if (result.factored && settings.system == LinearSystem::automatic &&
      job.outcome.system != to_string(LinearSystem::augmented)) {
    Settings augmented = settings;
    augmented.system = LinearSystem::augmented;
    retry("retried_augmented", augmented);
  }
  if (std::exchange(settings.presolve, false)) retry("retried_without_presolve", settings);
  if (!is_final(best, settings) && job.answers.too_sensitive())
    return {Status::inaccurate, "rounding the data to doubles may have moved the optimum by more than 1e-6"};
  return best;
}

// An improving ray shows unboundedness only together with a feasible point.
Ending settle_feasibility(const Job& job, const Settings& settings) {
  std::vector<double> ray = std::move(job.outcome.solution.column_ray);
  Model costless = job.model;
  std::ranges::fill(costless.cost, 0.0);
  costless.constant = 0;
  Answers answers(costless, job.outcome);
  --job.outcome.attempts;  // This solve repeats nothing.
  Ending ending = attempt_until_verified(
      {costless, job.method, job.parameters, job.observer, job.ledger, answers, job.outcome}, settings);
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
  } catch (const FactorError& error) {
    return {error.status(), error.what()};
  } catch (const std::bad_alloc&) {
    return {Status::memory_limit, "the process ran out of memory"};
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
  Answers answers(model, outcome);
  Ledger ledger(in_force.threads);
  const Ending ending =
      solve_job({model, chosen.method, chosen.parameters, watcher, ledger, answers, outcome}, in_force);
  outcome.status = ending.status;
  outcome.message = ending.message;
  ledger.close(outcome);
  return outcome;
}

}  // namespace ipmbench
