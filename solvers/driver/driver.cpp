#include "ipmbench/solvers/driver/driver.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/newton/stopping_tolerance.hpp"

namespace ipmbench {

Driver::Driver(const Job& job, const Settings& settings, Method& method, Workspace& work, RayFinisher& rays,
               Finisher& finisher)
    : method_(method),
      work_(work),
      rays_(rays),
      finisher_(finisher),
      settings_(settings),
      ledger_(job.ledger),
      observer_(job.observer),
      observed_length_(job.ledger.path_length),
      best_(work.point()) {}

Ending Driver::run() {
  method_.begin(work_);
  const MethodSetup setup = method_.setup();
  const int last = last_iteration(settings_, ledger_, setup.iteration_limit);
  StallDetector stall(setup.patience, setup.formulation != Formulation::primal);
  StepReport step;
  while (true) {
    const Progress progress = measure_progress(work_.iterate(), settings_.stop);
    observe(progress, step);
    if (!std::isfinite(progress.distance)) return salvage("the iterate is no longer finite");
    remember_if_best(progress);
    if (optimum_confirmed(progress)) return {Status::optimal};
    if (const auto ending = ray_confirmed(false)) return *ending;
    if (step.gave_up != nullptr) return salvage(step.gave_up);
    if (stall.stalled(work_.iterate(), progress)) return salvage("the iterates stopped making progress");
    if (const auto ending = limit_reached(settings_, ledger_, last)) {
      finisher_.report(work_.point());
      return *ending;
    }

    ++ledger_.iterations;
    const Ledger::Timer timer(ledger_, Phase::step);
    step = method_.step(work_);
  }
}

void Driver::observe(const Progress& progress, const StepReport& step) {
  if (!observer_) return;
  const Ledger::Timer timer(ledger_, Phase::observer);
  const double length = ledger_.path_length - std::exchange(observed_length_, ledger_.path_length);
  observer_({.iteration = ledger_.iterations,
             .mu = work_.mu(),
             .sigma = step.sigma,
             .primal_step = step.steps.primal,
             .dual_step = step.steps.dual,
             .primal_residual = progress.primal_residual,
             .dual_residual = progress.dual_residual,
             .gap = progress.gap,
             .primal_objective = progress.primal_objective,
             .dual_objective = progress.dual_objective,
             .centrality = smallest(work_.products()) / work_.mu(),
             .proximity = proximity(work_),
             .path_length = length,
             .work = ledger_.work});
}

bool Driver::optimum_confirmed(const Progress& progress) {
  // Finishing is not to do a method's work, so it waits for a point that is right to the checker's digits.
  const double tolerance = StoppingTolerance::of(work_);
  if (progress.distance > tolerance) return false;
  if (progress.distance <= kCheckTolerance) {
    if (finisher_.confirms_optimum(work_.point())) return true;
    finished_distance_ = std::min(finished_distance_, progress.distance);
  }
  ledger_.count_safeguard("tightened_tolerance");
  constexpr double kTightening = 100;
  StoppingTolerance::set(
      work_, progress.distance > kCheckTolerance ? kCheckTolerance : progress.distance / kTightening);
  return false;
}

std::optional<Ending> Driver::ray_confirmed(bool try_anyway) {
  const Iterate& iterate = work_.iterate();
  if ((try_anyway || suggests_infeasible(iterate)) && rays_.confirms_infeasible(iterate.point.y()))
    return Ending{Status::infeasible};
  if ((try_anyway || suggests_dual_infeasible(iterate)) && rays_.confirms_improving_ray(iterate.point.primal))
    return Ending{Status::unbounded};
  return std::nullopt;
}

void Driver::remember_if_best(const Progress& progress) {
  if (progress.distance >= best_distance_ || progress.distance > kCheckTolerance) return;
  best_ = work_.point();
  best_distance_ = progress.distance;
}

// The run cannot go on, but it may have passed an answer on its way.
Ending Driver::salvage(const char* reason) {
  if (const auto ending = ray_confirmed(true)) return *ending;
  if (best_distance_ > kCheckTolerance) {
    finisher_.report(work_.point());
    return {Status::numerical_failure, reason};
  }
  const bool met_rule = best_distance_ <= settings_.tolerance;
  if (best_distance_ < finished_distance_ && finisher_.confirms_optimum(best_)) {
    if (!met_rule) ledger_.count_safeguard("finished_short_of_the_rule");
    return {Status::optimal};
  }
  finisher_.report(best_);
  return {Status::inaccurate,
          met_rule ? "the best point meets the stopping rule, but cannot be finished" : reason};
}

}  // namespace ipmbench
