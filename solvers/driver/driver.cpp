#include "ipmbench/solvers/driver/driver.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/schema/events.hpp"
#include "ipmbench/solvers/tolerances.hpp"

namespace ipmbench {

Driver::Driver(const Job& job, const Settings& settings, Method& method, Workspace& work, Finisher& finisher)
    : method_(method),
      work_(work),
      finisher_(finisher),
      verifier_(job.verifier),
      settings_(settings),
      ledger_(job.ledger),
      job_(job),
      locate_([this] { return finisher_.unfinished(work_.iterate()); }),
      observed_length_(job.ledger.path_length),
      best_(work.point()) {
  for (const Side side : {Side::primal, Side::dual})
    rays_[static_cast<int>(side)].entries.reserve(ray_entries(work.iterate(), side).size());
}

Ending Driver::run(double placeholder) {
  begin();
  const MethodSetup setup = method_.setup();
  const int last = last_iteration(settings_, ledger_, setup.iteration_limit);
  const StallDetector fresh(setup.patience, setup.formulation != Formulation::primal);
  StallDetector stall = fresh;
  StepReport step;
  while (true) {
    const Progress progress = measure_progress(work_.iterate(), settings_.stop);
    observe(progress, step);
    if (step.stops) return judge_own_stop(progress);
    if (!std::isfinite(progress.distance)) return salvage("the iterate is no longer finite");
    if (job_.accepts_unfinished(locate_)) return {Status::optimal};
    remember_if_best(progress);
    if (optimum_confirmed(progress)) return {Status::optimal};
    if (ray_confirmed(Side::dual) || ray_confirmed(Side::primal)) return {verifier_.proved()};
    if (has_outgrown(work_.iterate(), placeholder))
      return {Status::numerical_failure, "a bound that was left out binds"};
    if (step.gave_up != nullptr) return salvage(step.gave_up);
    if (step.backed_off) stall = fresh;
    if (stall.stalled(work_.iterate(), progress)) return salvage("the iterates stopped making progress");
    if (const auto ending = limit_reached(settings_, ledger_, last)) {
      finisher_.report(work_.iterate());
      return *ending;
    }

    step = take_counted_step();
  }
}

int Driver::shared_solves() const {
  return ledger_.work.solves - ledger_.declared_solves;
}

void Driver::count_if_unshared(bool has_moved, int solves_before) {
  const bool has_multiplied = std::exchange(ledger_.has_multiplied, false);
  if (has_moved && shared_solves() == solves_before)
    ledger_.count_event(has_multiplied ? kFirstOrderSteps : kUnsharedSteps);
}

// A jump here needs no solve, since a start may be any simple point.
void Driver::begin() {
  const Work before = ledger_.work;
  const int moves = ledger_.moves, solves = shared_solves();
  method_.begin(work_);
  count_if_unshared(ledger_.moves > moves, solves);
  if (start_of(method_.setup(), settings_) != Start::own) return;
  ledger_.work.start_factorizations += ledger_.work.factorizations - before.factorizations;
  ledger_.work.start_solves += ledger_.work.solves - before.solves;
}

StepReport Driver::take_counted_step() {
  ++ledger_.iterations;
  const Ledger::Timer timer(ledger_, Phase::step);
  const int moves = ledger_.moves + ledger_.jumps, solves = shared_solves();
  const StepReport report = method_.step(work_);
  count_if_unshared(ledger_.moves + ledger_.jumps > moves, solves);
  return report;
}

void Driver::observe(const Progress& progress, const StepReport& step) {
  if (!job_.watcher) return;
  const auto summary = [&] {
    return IterationSummary{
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
        .path_length = ledger_.path_length - std::exchange(observed_length_, ledger_.path_length),
        .work = {}};
  };
  job_.show(std::cref(summary), locate_);
}

bool Driver::optimum_confirmed(const Progress& progress) {
  if (progress.distance > work_.tolerance) return false;
  // Finishing is not to do a method's work, so it waits for a point that is right to the checker's digits. At
  // a loose accuracy it is only for the rare iterates that the checker never accepts as they are.
  const double finishable = is_loose(verifier_.accuracy()) ? kDefaultTolerance : tolerances::kAnswer;
  if (progress.distance <= finishable) {
    if (finisher_.confirms_optimum(work_.iterate())) return true;
    finished_distance_ = std::min(finished_distance_, progress.distance);
  }
  ledger_.count_safeguard(kTightenedTolerance);
  constexpr double kTightening = 100;
  work_.tolerance_ = progress.distance > finishable ? finishable : progress.distance / kTightening;
  return false;
}

bool Driver::ray_confirmed(Side side) {
  // A factor of its own is dear, so it waits for a ray that is this much better than the last to be kept.
  constexpr double kGain = 3;
  const double remainder = ray_remainder(work_.iterate(), side);
  const ConstSpan entries = ray_entries(work_.iterate(), side);
  BestRay& best = rays_[static_cast<int>(side)];
  const bool better = remainder < best.remainder / kGain;
  if (better) {
    best.entries.assign(entries.begin(), entries.end());
    best.remainder = remainder;
  }
  return remainder < tolerances::kRayShare &&
         finisher_.confirms_ray(side, entries, better ? std::optional(remainder) : std::nullopt);
}

void Driver::remember_if_best(const Progress& progress) {
  const double distance = distance_beyond_rounding(work_.iterate(), progress);
  if (distance >= best_distance_ || distance > tolerances::kAnswer) return;
  best_ = work_.point();
  best_distance_ = distance;
}

Ending Driver::judge_own_stop(const Progress& progress) {
  ledger_.count_event(kOwnStop);
  const Iterate& iterate = work_.iterate();
  if (!std::isfinite(progress.distance))
    return {Status::numerical_failure, "the method stopped by its own rule, at a point that is not finite",
            true};
  if (job_.accepts_unfinished(locate_) ||
      (distance_beyond_rounding(iterate, progress) <= tolerances::kAnswer &&
       finisher_.confirms_optimum(iterate)))
    return {Status::optimal};
  if (ray_confirmed(Side::dual) || ray_confirmed(Side::primal)) return {verifier_.proved()};
  finisher_.report(iterate);
  return {Status::inaccurate, "the method stopped by its own rule, at a point that is not confirmed", true};
}

// The run cannot go on, but it may have passed an answer on its way.
Ending Driver::salvage(const char* reason) {
  for (const Side side : {Side::dual, Side::primal}) {
    const BestRay& best = rays_[static_cast<int>(side)];
    if (finisher_.confirms_ray(side, ray_entries(work_.iterate(), side), std::nullopt) ||
        (best.remainder < 1 && best_distance_ > tolerances::kAnswer &&
         finisher_.confirms_ray(side, best.entries, best.remainder)))
      return {verifier_.proved()};
  }
  if (best_distance_ > tolerances::kAnswer) {
    finisher_.report(work_.iterate());
    return {Status::numerical_failure, reason};
  }
  work_.jump(best_);
  const bool met_rule = best_distance_ <= settings_.tolerance;
  if (best_distance_ < finished_distance_ && finisher_.confirms_optimum(work_.iterate())) {
    if (!met_rule) {
      ledger_.count_safeguard("finished_short_of_the_rule");
      verifier_.doubt("the run stalled short of its stopping rule");
    }
    return {Status::optimal};
  }
  finisher_.report(work_.iterate());
  return {Status::inaccurate,
          met_rule ? "the best point meets the stopping rule, but cannot be finished" : reason};
}

}  // namespace ipmbench
