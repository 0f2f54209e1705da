#include "ipmbench/solvers/solve.hpp"

#include <algorithm>
#include <new>

#include "ipmbench/solvers/crossover/crossover.hpp"
#include "ipmbench/solvers/driver/attempt.hpp"
#include "ipmbench/solvers/driver/warm_start.hpp"
#include "ipmbench/solvers/exact/decision.hpp"
#include "ipmbench/solvers/linalg/backend.hpp"
#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "ipmbench/solvers/registry.hpp"

namespace ipmbench {
namespace {

void use_method(Attempt& attempt, const MethodSpec& spec) {
  attempt.create_method = [spec] { return spec.method.create(spec.parameters); };
  attempt.last_resort = spec.method.last_resort;
}

enum class Change {
  one_setting,  ///< For this attempt alone, unless the one before never came to iterate.
  lasting,      ///< A setting that the later attempts keep.
  start,        ///< Lasting too. This kind and the next may follow a run that was merely slow.
  method
};

struct Retry {
  const char* name;  ///< Of its count among the record's safeguards.
  Change kind;
  bool (*when)(const Attempt&);
  void (*change)(Attempt&);
};

// What follows a failed attempt. The cheap and likely ones come first.
// clang-format off
constexpr Retry kRetries[] = {
    {"retried_cold", Change::start,
     [](const Attempt& last) { return last.warm_start != nullptr; },
     [](Attempt& next) { next.warm_start.reset(); }},
    {"retried_unrelaxed", Change::lasting,
     [](const Attempt& last) { return last.relaxes; },
     [](Attempt& next) { next.relaxes = false; }},
    {"retried_on_the_primal", Change::lasting,
     [](const Attempt& last) { return last.dualizes; },
     [](Attempt& next) { next.dualizes = false; }},
    {"retried_without_presolve", Change::one_setting,
     [](const Attempt& last) { return last.settings.presolve; },
     [](Attempt& next) { next.settings.presolve = false; }},
    {"method_fallbacks", Change::method,
     [](const Attempt& last) { return last.method->fallback() != nullptr; },
     [](Attempt& next) { next.create_method = [failed = next.method] { return failed->fallback(); }; }},
    {"retried_augmented", Change::one_setting,
     [](const Attempt& last) { return last.settings.system == LinearSystem::automatic &&
                                      last.factored == LinearSystem::normal &&
                                      !backend_info(last.settings.backend).preconditioner; },
     [](Attempt& next) { next.settings.system = LinearSystem::augmented; }},
    {"extended_precision_fallbacks", Change::method,
     [](const Attempt& last) { return !last.last_resort.empty(); },
     [](Attempt& next) { use_method(next, parse_spec(next.last_resort)); }},
    {"retried_in_32_digits", Change::lasting,
     [](const Attempt& last) { return !last.in_32_digits && last.factored &&
                                      last.factor_flops <= kMostWideRetryFlops &&
                                      last.settings.system == LinearSystem::automatic &&
                                      last.settings.backend == kNativeBackend; },
     [](Attempt& next) { next.in_32_digits = true; next.settings.presolve = false; }}};
// clang-format on

bool is_final(const Ending& ending, const Settings& settings) {
  const Status status = ending.status;
  return ending.by_own_rule || is_verified(status) || status == Status::time_limit ||
         status == Status::cancelled || (status == Status::iteration_limit && settings.iteration_limit > 0);
}

// A failure is reported by the attempt that came nearest.
Ending attempt_until_verified(const Job& job, Attempt base) {
  Ending last = base.run(job), best = last;
  for (const Retry& retry : kRetries) {
    while (!is_final(last, base.settings) && retry.when(base) &&
           (retry.kind >= Change::start || last.status != Status::iteration_limit)) {
      Attempt next = base;
      retry.change(next);
      if (retry.kind == Change::method) next.settings.formulation = FormulationChoice::method;
      job.ledger.count_safeguard(retry.name);
      // That a relaxed bound binds says nothing of the arithmetic.
      if (next.relaxes == base.relaxes) job.outcome.doubt = "an attempt failed";
      const double least_error = job.verifier.least_error();
      try {
        last = next.run(job);
      } catch (const FactorError& error) {  // A later retry may have a smaller factor.
        last = {error.status(), error.what()};
      }
      if (job.verifier.least_error() < least_error) best = last;
      if (retry.kind == Change::one_setting && base.factored) break;
      base = std::move(next);
    }
  }
  if (is_final(last, base.settings)) return last;
  if (!job.verifier.too_sensitive()) return best;
  return {Status::inaccurate, "rounding the data to doubles may have moved the optimum by more than 1e-6"};
}

// An improving ray shows unboundedness only together with a feasible point.
Ending show_feasibility(const Job& job, Attempt first) {
  first.warm_start.reset();
  std::vector<double> ray = std::move(job.outcome.solution.column_ray);
  Model costless = job.verifier.model();
  std::ranges::fill(costless.cost, 0.0);
  costless.constant = 0;
  const ShuffledModel models(costless, first.settings.permute);
  Verifier verifier(models, job.outcome);
  --job.outcome.attempts;  // This solve repeats nothing.
  Ending ending =
      attempt_until_verified({models.shuffled(), job.observer, job.ledger, verifier, job.outcome}, first);
  forget_duals(job.outcome);
  if (ending.status != Status::optimal) return ending;
  job.outcome.solution.column_ray = std::move(ray);
  return {Status::unbounded};
}

Ending solve_job(const Job& job, const Attempt& first) {
  try {
    const Ending ending = attempt_until_verified(job, first);
    return ending.status == Status::unbounded ? show_feasibility(job, first) : ending;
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
  Attempt first{{}, settings_for(chosen, settings)};
  use_method(first, chosen);
  if (const auto given = std::exchange(first.settings.warm_start, {}))
    first.warm_start =
        std::make_shared<WarmStart>(matched_start(*given, model, first.create_method()->setup()));
  const Observer watcher = in_sense_of(model, observer);

  // Shuffling is no work of the method, so it comes before the clock starts.
  const ShuffledModel models(model, first.settings.permute);
  Outcome outcome;
  Verifier verifier(models, outcome);
  Ledger ledger(first.settings.threads);
  const Ending ending = solve_job({models.shuffled(), watcher, ledger, verifier, outcome}, first);
  outcome.status = ending.status;
  outcome.message = ending.message;
  Doubt doubt = [&] {
    const Ledger::Timer timer(ledger, Phase::postsolve);
    return doubt_about(model, outcome);
  }();
  ledger.close(outcome);
  // Whether a point calls for a closer look is no merit of the method, so that is not timed.
  doubt = look_closer(model, outcome, std::move(doubt),
                      first.settings.presolve && first.settings.reductions == Reductions::full);
  // The crossover comes first, so that a solve's time is the same with and without the exact solver.
  if (first.settings.crossover && outcome.status == Status::optimal)
    cross_over(verifier, first.settings, outcome);
  const bool is_automatic = !chosen.method.last_resort.empty() && !ending.by_own_rule;
  decide_exactly(model, doubt, is_automatic ? Claimant::automatic : Claimant::named_method, first.settings,
                 outcome);
  return outcome;
}

}  // namespace ipmbench
