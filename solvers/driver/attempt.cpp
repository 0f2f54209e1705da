#include "ipmbench/solvers/driver/attempt.hpp"

#include "ipmbench/solvers/linalg/kkt_system.hpp"
#include "ipmbench/solvers/newton/starts.hpp"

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
  return {form.by_columns, form.by_rows, plan, settings.threads};
}

bool is_final(Status status) {
  return is_verified(status) || status == Status::time_limit;
}

Ending iterate(const Job& job, const Settings& settings, const StandardForm& form, Answers& answers) {
  KktSystem kkt = timed(job.ledger, Phase::analyse, [&] { return analyse(form, settings, job.outcome); });
  const LeastSquares least_squares = solve_least_squares(form, kkt, job.ledger);
  if (!least_squares.inconsistency.empty() && answers.confirms_infeasible(least_squares.inconsistency)) {
    return {Status::infeasible};
  }

  for (std::unique_ptr<Method> method = job.method.create(job.parameters);;) {
    const MethodSetup setup = method->setup();
    const Start start = settings.start == Start::method ? setup.start : settings.start;
    if (job.outcome.start.empty()) job.outcome.start = to_string(start);
    if (setup.formulation == Formulation::primal) job.ledger.path_length = kUnknown;

    Workspace work(form, setup.formulation == Formulation::embedding, kkt, settings, job.ledger);
    work.jump(starting_point(work.iterate(), least_squares, start));
    const Ending ending = Driver(*method, work, answers, settings, job.ledger, job.observer).run();

    const bool out_of_iterations = ending.status == Status::iteration_limit && settings.iteration_limit > 0;
    if (is_final(ending.status) || out_of_iterations || !(method = method->fallback())) return ending;
    job.ledger.count_safeguard("method_fallbacks");
  }
}

}  // namespace

AttemptResult attempt(const Job& job, const Settings& settings, bool relax_far_bounds) {
  Presolved presolved = timed(job.ledger, Phase::presolve, [&] {
    return presolve(job.model, {settings.presolve, relax_far_bounds, settings.reductions});
  });
  const StandardForm form = timed(job.ledger, Phase::presolve, [&] {
    return to_standard_form(std::exchange(presolved.model, {}), settings.scaling);
  });
  Answers answers(job.model, presolved, form, job.ledger, job.outcome);

  constexpr Ending kRejected{Status::inaccurate, "the checker rejects presolve's answer"};
  if (presolved.finding != Finding::nothing) {
    const Ending found{presolved.finding == Finding::infeasible ? Status::infeasible : Status::unbounded};
    return {answers.confirms_presolve_finding() ? found : kRejected, presolved.relaxed};
  }
  if (form.columns() == 0 && form.rows() == 0) {
    return {answers.confirms_optimal({}, {}, 1) ? Ending{Status::optimal} : kRejected, presolved.relaxed};
  }
  return {iterate(job, settings, form, answers), presolved.relaxed, true};
}

}  // namespace ipmbench
