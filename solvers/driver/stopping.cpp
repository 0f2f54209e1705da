#include "ipmbench/solvers/driver/stopping.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/linalg/simd.hpp"
#include "ipmbench/solvers/tolerances.hpp"

namespace ipmbench {
namespace {

using namespace tolerances;

// Each against its own bound, so that one large bound excuses no other.
double upper_violation(const Iterate& iterate) {
  const ConstSpan u = iterate.form.u;
  const ConstSpan residual = iterate.upper_residual;
  return -min_over(u.size(), 0, [=](auto at) { return lesser(at(residual), -at(residual)) / (1 + at(u)); });
}

}  // namespace

Progress measure_progress(const Iterate& iterate, StoppingRule rule) {
  Progress progress;
  progress.primal_residual =
      std::max(iterate.row_residual_norm / (1 + iterate.b_norm), upper_violation(iterate)) / iterate.tau;
  progress.dual_residual = iterate.dual_residual_norm / (1 + iterate.c_norm) / iterate.tau;
  progress.primal_objective = iterate.primal_objective / iterate.tau + iterate.form.constant;
  progress.dual_objective = iterate.dual_objective / iterate.tau + iterate.form.constant;
  const double size = 1 + std::abs(progress.primal_objective);
  progress.gap = std::abs(iterate.primal_objective - iterate.dual_objective) / iterate.tau / size;

  // PCx holds mu to 1e-10 where the residuals are held to 1e-8.
  constexpr double kPcxFactor = 100;
  const double optimality =
      rule == StoppingRule::gap ? progress.gap : kPcxFactor * iterate.mu / (iterate.tau * iterate.tau) / size;
  const bool finite =
      std::isfinite(progress.primal_residual + progress.dual_residual + progress.gap + iterate.mu);
  progress.distance =
      finite ? std::max({progress.primal_residual, progress.dual_residual, optimality}) : kInfinity;
  return progress;
}

ConstSpan ray_entries(const Iterate& iterate, Side side) {
  return side == Side::dual ? iterate.point.y()
                            : ConstSpan(iterate.point.primal).first(iterate.form.first_bounded());
}

double ray_remainder(const Iterate& iterate, Side side) {
  const bool primal = side == Side::primal;
  const double data = primal ? iterate.tau * iterate.b_norm + iterate.row_residual_norm
                             : iterate.tau * iterate.c_norm + iterate.dual_residual_norm;
  const double gain = primal ? -iterate.primal_objective : iterate.dual_objective;
  return gain > data ? data / std::min(gain, norm(ray_entries(iterate, side))) : kInfinity;
}

double distance_beyond_rounding(const Iterate& iterate, const Progress& progress) {
  if (progress.distance <= kAnswer || progress.gap > kAnswer) return progress.distance;
  const bool primal =
      progress.primal_residual <= kAnswer || iterate.row_residual_norm <= kNoise * norm(iterate.point.primal);
  const bool dual =
      progress.dual_residual <= kAnswer || iterate.dual_residual_norm <= kNoise * norm(iterate.point.y());
  // Just within the promise, so that such points rank by their gaps, and behind nearly all others.
  return primal && dual ? kAnswer * (1 - kAnswer + progress.gap) : progress.distance;
}

bool has_outgrown(const Iterate& iterate, double bound) {
  constexpr double kOvershoot = 1e3;  // Early iterates may pass a bound that the solution keeps.
  for (int j = 0; j < iterate.form.columns() && bound < kInfinity; ++j) {
    const StandardForm::Origin& origin = iterate.form.origins[j];
    if (origin.column >= 0 &&
        std::abs(origin.scale * iterate.point.primal[j]) > kOvershoot * bound * iterate.tau)
      return true;
  }
  return false;
}

bool StallDetector::stalled(const Iterate& iterate, const Progress& progress) {
  // Loose enough for the slowest method, which cuts mu by 0.4 / sqrt(n) an iteration.
  constexpr double kLeastGain = 0.999;

  // Once the products are this far below the objective a smaller mu is no progress, and little can follow.
  constexpr int kPatienceWhenSpent = 5;
  // A method that asks for more patience than this takes short steps, and needs hundreds to halve anything.
  constexpr int kPatienceOfLongSteps = 1000;

  if (first_mu_ == 0) first_mu_ = iterate.mu;
  const double gap = iterate.mu * iterate.point.pairs / (iterate.tau * iterate.tau);
  const bool spent = trust_mu_ && (gap < kNegligible * (1 + std::abs(progress.primal_objective)) ||
                                   iterate.mu < kSpentMu * first_mu_);
  const auto improves = [](double& best, double now, double gain) {
    if (!(now < gain * best)) return false;
    best = now;
    return true;
  };
  const bool closer = improves(best_distance_, progress.distance, spent ? 0.5 : kLeastGain);
  const bool smaller_mu = improves(best_mu_, iterate.mu, kLeastGain);
  const bool more_feasible =
      improves(best_residual_, std::max(progress.primal_residual, progress.dual_residual), 0.5);
  idle_ = closer || (!spent && (smaller_mu || more_feasible)) ? 0 : idle_ + 1;
  return idle_ >= (spent && patience_ <= kPatienceOfLongSteps ? kPatienceWhenSpent : patience_);
}

}  // namespace ipmbench
