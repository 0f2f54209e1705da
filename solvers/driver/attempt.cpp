#include "ipmbench/solvers/driver/attempt.hpp"

#include "ipmbench/solvers/driver/driver.hpp"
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
    Ending ending = Driver(job, settings, *method, work, rays, candidates).run();
    if (is_final(ending, settings) || !(method = method->fallback())) return ending;
    job.ledger.count_safeguard("method_fallbacks");
    ++job.outcome.attempts;
  }
}

std::optional<Ending> confirm_finding(const Job& job, const Presolved& presolved) {
  const Ledger::Timer timer(job.ledger, Phase::postsolve);
  const bool infeasible = presolved.finding == Finding::infeasible;
  const RayVerdict verdict =
      infeasible ? job.answers.offer_row_ray(presolved.ray.y) : job.answers.offer_column_ray(presolved.ray.x);
  if (verdict != RayVerdict::proof) return std::nullopt;
  return Ending{infeasible ? Status::infeasible : Status::unbounded};
}

}  // namespace

AttemptResult attempt(const Job& job, const Settings& settings, bool relax_far_bounds) {
  ++job.outcome.attempts;
  Presolved presolved = timed(job.ledger, Phase::presolve, [&] {
    return presolve(job.model, {settings.presolve, relax_far_bounds, settings.reductions});
  });
  const Ending rejected{Status::inaccurate, "the checker rejects presolve's answer"};
  if (presolved.finding != Finding::nothing)
    return {confirm_finding(job, presolved).value_or(rejected), presolved.relaxed};

  StandardForm form = timed(job.ledger, Phase::presolve, [&] {
    return to_standard_form(std::exchange(presolved.model, {}), settings.scaling);
  });
  Candidates candidates(presolved, form, job.answers, job.ledger);
  if (form.columns() == 0 && form.rows() == 0)
    return {candidates.offer_point({}, {}, true) ? Ending{Status::optimal} : rejected, presolved.relaxed};
  return {iterate(job, settings, form, candidates), presolved.relaxed, true};
}

}  // namespace ipmbench
