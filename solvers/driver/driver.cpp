#include "ipmbench/solvers/driver/driver.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/newton/stopping_tolerance.hpp"

namespace ipmbench {

Driver::Driver(Method& method, Workspace& work, Answers& answers, const Settings& settings, Ledger& ledger,
               const Observer& observer)
    : method_(method),
      work_(work),
      answers_(answers),
      settings_(settings),
      ledger_(ledger),
      observer_(observer),
      last_iteration_(settings.iteration_limit > 0 ? settings.iteration_limit
                                                   : ledger.iterations + method.setup().iteration_limit),
      observed_length_(ledger.path_length),
      best_(work.point()) {}

Ending Driver::run() {
  method_.begin(work_);
  const MethodSetup setup = method_.setup();
  StallDetector stall(setup.patience, setup.formulation != Formulation::primal);
  StepReport step;
  while (true) {
    const Progress progress = measure_progress(work_.iterate(), settings_.stop);
    observe(progress, step);
    if (!std::isfinite(progress.distance)) return salvage("the iterate is no longer finite");
    if (optimum_confirmed(progress)) return {Status::optimal};
    if (const auto ending = ray_confirmed(false)) return *ending;
    remember_if_best(progress);
    if (step.gave_up != nullptr) return salvage(step.gave_up);
    if (stall.stalled(work_.iterate(), progress)) return salvage("the iterates stopped making progress");
    if (const auto ending = limit_reached()) {
      confirms(work_.point());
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

bool Driver::confirms(const Point& point) {
  return answers_.confirms_optimal(point.primal, point.y(), work_.iterate().embedded ? point.x().back() : 1);
}

bool Driver::optimum_confirmed(const Progress& progress) {
  const double tolerance = StoppingTolerance::of(work_);
  if (progress.distance > tolerance) return false;
  if (confirms(work_.point())) return true;
  ledger_.count_safeguard("tightened_tolerance");
  StoppingTolerance::set(work_, std::min(tolerance, std::max(progress.distance, tolerance / 100)) / 2);
  return false;
}

std::optional<Ending> Driver::ray_confirmed(bool try_anyway) {
  const Iterate& iterate = work_.iterate();
  if ((try_anyway || suggests_infeasible(iterate)) && answers_.confirms_infeasible(iterate.point.y())) {
    return Ending{Status::infeasible};
  }
  if ((try_anyway || suggests_dual_infeasible(iterate)) &&
      answers_.confirms_improving_ray(iterate.point.primal)) {
    return Ending{Status::unbounded};
  }
  return std::nullopt;
}

std::optional<Ending> Driver::limit_reached() const {
  if (ledger_.iterations >= last_iteration_)
    return Ending{Status::iteration_limit, "reached the iteration limit"};
  if (ledger_.wall_seconds() >= settings_.time_limit)
    return Ending{Status::time_limit, "reached the time limit"};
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
    confirms(work_.point());
    return {Status::numerical_failure, reason};
  }
  if (confirms(best_) && best_distance_ <= settings_.tolerance) return {Status::optimal};
  return {Status::inaccurate,
          best_distance_ <= settings_.tolerance ? "the checker rejects the best point" : reason};
}

}  // namespace ipmbench
