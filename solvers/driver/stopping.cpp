#include "ipmbench/solvers/driver/stopping.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench {
namespace {

// A ray is the part of a point beside which the data is this small.
constexpr double kRayShare = 1e-5;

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

bool suggests_infeasible(const Iterate& iterate) {
  const double data = iterate.tau * iterate.c_norm + iterate.dual_residual_norm;
  return data < kRayShare * iterate.dual_objective && data < kRayShare * norm(iterate.point.y());
}

bool suggests_dual_infeasible(const Iterate& iterate) {
  const double data = iterate.tau * iterate.b_norm + iterate.row_residual_norm;
  return data < kRayShare * -iterate.primal_objective &&
         data < kRayShare * norm(ConstSpan(iterate.point.primal).first(iterate.form.first_bounded()));
}

bool StallDetector::stalled(const Iterate& iterate, const Progress& progress) {
  // Loose enough for the slowest method, which cuts mu by 0.4 / sqrt(n) an iteration.
  constexpr double kLeastGain = 0.999;

  // Once the products are this far below the objective a smaller mu is no progress, and little can follow.
  constexpr double kSpentGap = 1e-12;
  constexpr double kSpentMu = 1e-32;
  constexpr int kPatienceWhenSpent = 5;

  if (first_mu_ == 0) first_mu_ = iterate.mu;
  const double gap = iterate.mu * iterate.point.pairs / (iterate.tau * iterate.tau);
  const bool spent = trust_mu_ && (gap < kSpentGap * (1 + std::abs(progress.primal_objective)) ||
                                   iterate.mu < kSpentMu * first_mu_);
  const bool closer = progress.distance < (spent ? 0.5 : kLeastGain) * best_distance_;
  const bool smaller_mu = iterate.mu < kLeastGain * best_mu_;
  if (closer) best_distance_ = progress.distance;
  if (smaller_mu) best_mu_ = iterate.mu;
  idle_ = closer || (smaller_mu && !spent) ? 0 : idle_ + 1;
  return idle_ >= (spent ? kPatienceWhenSpent : patience_);
}

}  // namespace ipmbench
