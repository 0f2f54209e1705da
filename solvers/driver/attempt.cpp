#include "ipmbench/solvers/driver/attempt.hpp"

#include "ipmbench/solvers/driver/driver.hpp"
#include "ipmbench/solvers/linalg/kkt_system.hpp"
#include "ipmbench/solvers/newton/starts.hpp"
#include "ipmbench/solvers/prepare/dual_model.hpp"

namespace ipmbench {
namespace {

template <class Action>
auto timed(Ledger& ledger, Phase phase, Action action) {
  const Ledger::Timer timer(ledger, phase);
  return action();
}

KktSystem analyse(const StandardForm& form, const Settings& settings, Outcome& outcome) {
  const KktPlan plan = plan_kkt(form.by_columns, form.by_rows, settings);
  if (outcome.system.empty()) {
    outcome.presolved_rows = form.rows();
    outcome.presolved_columns = form.columns();
    outcome.factor_nonzeros = plan.elimination.nonzeros;
    outcome.factor_flops = plan.elimination.flops;
    outcome.ordering = to_string(plan.ordering);
    outcome.system = to_string(plan.augmented ? LinearSystem::augmented : LinearSystem::normal);
  }
  return {form.by_columns, form.by_rows, plan, settings};
}

Ending iterate(const Job& job, const Settings& settings, StandardForm& form, Candidates& candidates) {
  KktSystem kkt = timed(job.ledger, Phase::analyse, [&] { return analyse(form, settings, job.outcome); });
  RayFinisher rays(form, kkt, candidates, job.ledger);
  const LeastSquares least_squares = solve_least_squares(form, kkt, job.ledger);
  if (rays.reconcile_dependent_rows(least_squares.x) == RayVerdict::proof) return {Status::infeasible};

  std::unique_ptr<Method> method = job.method.create(job.parameters);
  for (Formulation formulation = formulation_of(method->setup(), settings);;
       formulation = method->setup().formulation) {
    const Start start = settings.start == Start::method ? method->setup().start : settings.start;
    if (job.outcome.start.empty()) {
      constexpr std::array kNames = {"direct", "embedding", "primal"};
      job.outcome.start = to_string(start);
      job.outcome.formulation = kNames.at(static_cast<std::size_t>(formulation));
    }
    if (formulation == Formulation::primal) job.ledger.path_length = kUnknown;

    Workspace work(form, formulation == Formulation::embedding, kkt, settings, job.ledger);
    work.jump(starting_point(work.iterate(), least_squares, start));
    Finisher finisher(work, kkt, rays, candidates, job.ledger);
    Ending ending = Driver(job, settings, *method, work, rays, finisher).run();
    if (is_final(ending, settings) || !(method = method->fallback())) return ending;
    job.ledger.count_safeguard("method_fallbacks");
    ++job.outcome.attempts;
  }
}

// The user sees the model's own objectives and residuals.
Observer seen_through_dual(const Observer& observer) {
  if (!observer) return {};
  return [&observer](IterationSummary summary) {
    summary.primal_objective = -std::exchange(summary.dual_objective, -summary.primal_objective);
    std::swap(summary.primal_residual, summary.dual_residual);
    std::swap(summary.primal_step, summary.dual_step);
    observer(summary);
  };
}

}  // namespace

AttemptResult attempt(const Job& job, const Settings& settings, bool bold) {
  ++job.outcome.attempts;
  bool dualized = false;
  Presolved presolved = timed(job.ledger, Phase::presolve, [&] {
    const PresolveOptions options{settings.presolve, bold, settings.reductions};
    dualized = bold && settings.presolve && settings.reductions == Reductions::full &&
               settings.system == LinearSystem::automatic && dual_is_easier(job.model);
    return dualized ? presolve(dual_model(job.model), options) : presolve(job.model, options);
  });
  StandardForm form = timed(job.ledger, Phase::presolve, [&] {
    return to_standard_form(std::exchange(presolved.model, {}), settings.scaling);
  });
  if (dualized) job.ledger.count_event("solved_the_dual");
  Candidates candidates(job, dualized, presolved, form);

  AttemptResult result{{Status::inaccurate, "the checker rejects presolve's answer"},
                       presolved.relaxed || dualized};
  if (presolved.finding != Finding::nothing) {
    if (candidates.offer_presolve_finding() == RayVerdict::proof)
      result.ending = {presolved.finding == Finding::infeasible ? Status::infeasible : Status::unbounded};
  } else if (form.columns() == 0 && form.rows() == 0) {
    if (candidates.offer_point({}, {}, true)) result.ending = {Status::optimal};
  } else {
    const Observer observer = dualized ? seen_through_dual(job.observer) : Observer();
    const Job seen{job.model,  job.method,  job.parameters, dualized ? observer : job.observer,
                   job.ledger, job.answers, job.outcome};
    result.ending = iterate(seen, settings, form, candidates);
    result.factored = true;
  }
  result.ending = candidates.for_user(result.ending);
  return result;
}

}  // namespace ipmbench
