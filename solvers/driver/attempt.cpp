#include "ipmbench/solvers/driver/attempt.hpp"

#include "ipmbench/schema/events.hpp"
#include "ipmbench/solvers/driver/driver.hpp"
#include "ipmbench/solvers/driver/feasible_start.hpp"
#include "ipmbench/solvers/driver/presolved_map.hpp"
#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "ipmbench/solvers/linalg/wide/wide_system.hpp"
#include "ipmbench/solvers/newton/starts.hpp"
#include "ipmbench/solvers/presolve/presolve.hpp"

namespace ipmbench {
namespace {

KktSystem analyse_in_32_digits(const Settings& settings, const StandardForm& form) {
  // The limit was tested on the last attempt's factor, which presolve may have made smaller.
  constexpr double kMostFlops = 10 * kMostWideRetryFlops;
  std::optional<WideSystem> wide =
      WideSystem::plan(form.by_columns, form.by_rows, kMostFlops, settings.memory_limit);
  if (!wide) throw FactorError(Status::memory_limit, "a factor in 32 digits would be too large");
  return {form.by_columns, form.by_rows, std::move(*wide)};
}

KktSystem linear_system(const Job& job, const AttemptPlan& attempt, const StandardForm& form,
                        AttemptReport& report) {
  const Ledger::Timer timer(job.ledger, Phase::analyse);
  const Settings& settings = attempt.settings;
  if (attempt.in_32_digits) return analyse_in_32_digits(settings, form);
  report.rows_and_columns = {form.rows(), form.columns()};
  const auto planner = [&] {
    KktPlan plan = plan_kkt(form.by_columns, form.by_rows, settings);
    report.factor = {plan.elimination.nonzeros, plan.elimination.flops, plan.ordering,
                     plan.augmented ? LinearSystem::augmented : LinearSystem::normal};
    report.shared_flops = plan.flops();
    return plan;
  };
  return {
      form.by_columns, form.by_rows, planner, backend_info(settings.backend), backend_parameters(settings),
      settings.threads};
}

Ending iterate(const Job& job, const AttemptPlan& attempt, Method& method, StandardForm& form,
               const PresolvedMap& map, double placeholder, AttemptReport& report) {
  const Settings& settings = attempt.settings;
  const WarmStart* const warm = attempt.warm_start;
  const Start start = warm != nullptr ? Start::mehrotra : start_of(method.setup(), settings);
  KktSystem kkt = linear_system(job, attempt, form, report);
  Finisher finisher(form, kkt, job.ledger, job.verifier, map.restore);
  std::optional<LeastSquares> least_squares;
  if (start != Start::own) {
    least_squares = solve_least_squares(form, kkt, job.ledger);
    if (finisher.dependent_rows_contradict(least_squares->x)) return {job.verifier.proved()};
  }

  const Formulation formulation = formulation_of(method.setup(), settings);
  report.beginning = {warm != nullptr ? "warm" : to_string(start), formulation};
  if (formulation == Formulation::primal) job.ledger.path_length = kUnknown;
  Workspace work(form, formulation == Formulation::embedding, kkt, settings, job.ledger, &map);
  if (start == Start::feasible) {
    Workspace direct(form, false, kkt, settings, job.ledger);
    direct.jump(starting_point(direct.iterate(), *least_squares, Start::dominant));
    std::variant<Point, Ending> found = find_feasible_start(direct, settings, job.ledger);
    if (Ending* const failure = std::get_if<Ending>(&found)) {
      // A retry could only find an interior in another LP than this one.
      failure->by_own_rule = !report.relaxed;
      return *failure;
    }
    work.jump(work.iterate().embedded ? on_embedding(std::get<Point>(found)) : std::get<Point>(found));
  } else {
    work.jump(least_squares ? starting_point(work.iterate(), *least_squares, start)
                            : unit_point(work.iterate()));
  }
  if (warm != nullptr) work.jump(warm_point(work.iterate(), work.from_model(warm->values, warm->duals)));
  least_squares.reset();
  Ending ending = Driver(job, settings, method, work, finisher).run(placeholder);
  // Without the least-squares start, this test is left until the run has failed.
  if (start == Start::own && ending.status == Status::numerical_failure && !ending.by_own_rule &&
      finisher.dependent_rows_contradict())
    return {job.verifier.proved()};
  return ending;
}

// The user sees the model's own objectives and residuals.
Watcher seen_through_dual(const Watcher& watcher) {
  return [&watcher](IterationSummary& summary, const Locate& locate) {
    summary.primal_objective = -std::exchange(summary.dual_objective, -summary.primal_objective);
    std::swap(summary.primal_residual, summary.dual_residual);
    std::swap(summary.primal_step, summary.dual_step);
    watcher(summary, locate);
  };
}

}  // namespace

Ending run_attempt(const Job& job, const AttemptPlan& plan, AttemptReport& report) {
  if (plan.method->attempt_alone != nullptr) return plan.method->attempt_alone(job, plan, report);
  const Settings& settings = plan.settings;
  const std::unique_ptr<Method> method = plan.method->create(plan.parameters);

  std::optional<Ledger::Timer> timer(std::in_place, job.ledger, Phase::presolve);
  // On the dual, a primal method would be another method: affine scaling would be dual affine scaling.
  const bool may_dualize = plan.dualizes && settings.system == LinearSystem::automatic &&
                           method->setup().formulation != Formulation::primal;
  Presolved presolved =
      presolve(job.model, {settings.presolve, plan.relaxes, settings.reductions, may_dualize});
  StandardForm form =
      to_standard_form(std::exchange(presolved.model, {}), settings.scaling, settings.scaling_rule);
  report.presolved = settings.presolve;
  report.relaxed = presolved.relaxed;
  report.dualized = presolved.dual_of != nullptr;
  const bool solved = presolved.finding != Finding::nothing || form.columns() + form.rows() == 0;
  if (presolved.has_faint_remainder) job.verifier.doubt("presolve met amounts that its rounding hides");
  if (report.dualized) job.ledger.count_event(kSolvedTheDual);
  timer.reset();

  const PresolvedMap map(job.verifier.models(), presolved, form);
  if (!solved) {
    const Watcher mirrored = report.dualized && job.watcher ? seen_through_dual(job.watcher) : nullptr;
    return iterate({job.model, mirrored ? mirrored : job.watcher, job.ledger, job.verifier}, plan, *method,
                   form, map, presolved.placeholder, report);
  }
  timer.emplace(job.ledger, Phase::postsolve);
  if (presolved.finding == Finding::nothing) {
    if (job.verifier.submit_point(map.restore({}, Meaning::point), PointKind::finished))
      return {Status::optimal};
  } else if (job.verifier.submit_ray({}, [&] { return presolved.ray; }) == RayVerdict::proof) {
    return {job.verifier.proved()};
  }
  return {Status::inaccurate, "the checker rejects presolve's answer"};
}

}  // namespace ipmbench
