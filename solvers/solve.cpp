#include "ipmbench/solvers/solve.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "ipmbench/solvers/crossover/crossover.hpp"
#include "ipmbench/solvers/driver/retries.hpp"
#include "ipmbench/solvers/driver/warm_start.hpp"
#include "ipmbench/solvers/exact/decision.hpp"
#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "ipmbench/solvers/registry.hpp"

namespace ipmbench {
namespace {

using Reports = std::vector<AttemptReport>;

// An improving ray shows unboundedness only together with a feasible point, whatever the accuracy.
Ending show_feasibility(const Job& job, AttemptPlan plan, Reports& reports, Answer& answer) {
  plan.warm_start = nullptr;
  std::vector<double> ray = std::move(answer.solution.column_ray);
  Model costless = job.verifier.model();
  std::ranges::fill(costless.cost, 0.0);
  costless.constant = 0;
  const ShuffledModel models(costless, plan.settings.permute);
  Verifier verifier(models, answer);
  --reports.back().starts;  // What follows goes on with that attempt, and repeats nothing.
  Ending ending =
      attempt_until_verified({models.shuffled(), job.watcher, job.ledger, verifier}, plan, reports);
  forget_duals(answer);
  if (ending.status != Status::optimal) return ending;
  answer.solution.column_ray = std::move(ray);
  return {Status::unbounded};
}

Ending solve_job(const Job& job, const AttemptPlan& plan, Reports& reports, Answer& answer) {
  try {
    const Ending ending = attempt_until_verified(job, plan, reports);
    return ending.status == Status::unbounded ? show_feasibility(job, plan, reports, answer) : ending;
  } catch (const FactorError& error) {
    return {error.status(), error.what()};
  } catch (const std::bad_alloc&) {
    return {Status::memory_limit, "the process ran out of memory"};
  }
}

// The solver minimizes; the user sees objectives in the model's own sense.
Watcher in_users_terms(const ShuffledModel& models, const Observer& observer) {
  if (!observer) return nullptr;
  return [&](IterationSummary& summary, const Locate& locate) {
    if (models.original().sense == Sense::maximize) {
      summary.primal_objective = -summary.primal_objective;
      summary.dual_objective = -summary.dual_objective;
    }
    Iteration row(std::move(summary), [&] { return checked_point(models, locate()); });
    observer(row);
    summary = static_cast<IterationSummary&&>(row);
  };
}

// The full presolve has signs of doubt of its own.
bool is_suspect(const Settings& settings, const Work& work) {
  constexpr int kLongFinish = 4;  // The published LPs nearly always take fewer factorizations.
  return !settings.presolve || settings.reductions != Reductions::full ||
         work.finishing_factorizations >= kLongFinish;
}

ChoicesInForce<Always> first_choices(const Reports& reports) {
  ChoicesInForce<Always> choices;
  for (auto report = reports.rbegin(); report != reports.rend(); ++report) {
    if (report->rows_and_columns)
      std::tie(choices.presolved_rows, choices.presolved_columns) = *report->rows_and_columns;
    if (const auto& factor = report->factor) {
      choices.factor_nonzeros = factor->nonzeros;
      choices.factor_flops = factor->flops;
      choices.ordering = to_string(factor->ordering);
      choices.system = to_string(factor->system);
    }
    if (const auto& beginning = report->beginning) {
      choices.start = beginning->start;
      choices.formulation = to_string(beginning->formulation);
    }
  }
  return choices;
}

void charge_crossover(const CrossoverReport& crossover, Accounts<Always>& accounts) {
  accounts.phase_seconds.emplace(to_string(Phase::crossover), crossover.cpu_seconds);
  accounts.cpu_seconds += crossover.cpu_seconds;
  accounts.wall_seconds += accounts.crossover_wall_seconds = crossover.wall_seconds;
  if (crossover.tried_unscaled) accounts.safeguards["unscaled_crossover"] = 1;
}

}  // namespace

Outcome solve(const Model& model, std::string_view spec, const Settings& given, const Observer& observer) {
  validate(model);
  const MethodSpec chosen = parse_spec(spec);
  AttemptPlan plan{&chosen.method, chosen.parameters, settings_for(chosen, given), chosen.method.fallbacks};
  const Settings& settings = plan.settings;
  plan.settings.tolerance = tolerance_of(settings);
  std::optional<WarmStart> warm_start = std::exchange(plan.settings.warm_start, {});
  if (warm_start) {
    warm_start = matched_start(*warm_start, model, chosen.method.create(chosen.parameters)->setup());
    plan.warm_start = &*warm_start;
  }
  // Shuffling is no work of the method, so it comes before the clock starts.
  const ShuffledModel models(model, settings.permute);
  const Watcher watcher = in_users_terms(models, observer);

  Answer answer;
  answer.accuracy = accuracy_of(settings);
  Reports reports;
  Verifier verifier(models, answer, answer.accuracy);
  Ledger ledger(settings.threads);
  const Ending ending = solve_job({models.shuffled(), watcher, ledger, verifier}, plan, reports, answer);
  answer.status = ending.status;
  answer.message = ending.message;
  Doubt doubt = [&] {
    const Ledger::Timer timer(ledger, Phase::postsolve);
    return doubt_about(model, answer);
  }();
  Accounts<Always> accounts = ledger.close();
  for (const AttemptReport& report : reports) accounts.attempts += report.starts;

  // Whether a point calls for a closer look is no merit of the method, so that is not timed.
  doubt = look_closer(model, answer, std::move(doubt), is_suspect(settings, ledger.work));
  // The crossover comes first, so that a solve's time is the same with and without the exact solver.
  if (settings.crossover && answer.status == Status::optimal)
    charge_crossover(cross_over(verifier, settings, accounts.wall_seconds, answer), accounts);
  // The exact solver cannot replace the retries: it solves no large LP, nor rounded data as they were meant.
  const bool is_automatic = !plan.fallbacks.empty() && !ending.by_own_rule;
  decide_exactly(model, doubt, is_automatic ? Claimant::automatic : Claimant::named_method, settings,
                 accounts.wall_seconds, answer);
  if (answer.exact_seconds) accounts.phase_seconds.emplace(to_string(Phase::exact), *answer.exact_seconds);
  return {std::move(answer), first_choices(reports), std::move(accounts), ledger.work};
}

}  // namespace ipmbench
