#include "ipmbench/solvers/driver/finishing.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/core/steps.hpp"

namespace ipmbench {
namespace {

constexpr int kMostRounds = 8;
// Beyond this change of the objective the answer would be the finisher's, and not the method's.
constexpr double kLargestObjectiveChange = 1e-5;
// The share of the residuals that a solve may leave. A method's step needs far less.
constexpr double kErrorShare = 1e-5;

}  // namespace

void Finisher::report(const Point& point) {
  const Projected candidate(work_.iterate(), point);
  candidates_.offer_point(candidate.x, candidate.y, false);
}

// A primal method's z is an estimate, which may be zero.
void Finisher::enter_interior(Point point) {
  constexpr double kLeastShare = 1e-6;
  const Span x = point.x();
  const Span z = point.z();
  const double mu = dot(x, z) / std::max(point.pairs, 1);
  const double least = mu > 0 ? mu : 1e-16 * (1 + std::abs(work_.iterate().primal_objective));
  for (int k = 0; k < point.pairs; ++k) {
    if (z[k] <= 0) z[k] = least / x[k];
    z[k] = std::max(z[k], kLeastShare * least / x[k]);
  }
  work_.jump(point);
}

bool Finisher::confirms_optimum(const Point& point) {
  const Ledger::Finishing finishing(ledger_);
  const Point start = point;
  if (project(start, true)) return true;
  work_.jump(start);
  return false;
}

bool Finisher::project(const Point& point, bool may_balance) {
  const Projected first(work_.iterate(), point);
  if (first.settled() && candidates_.offer_point(first.x, first.y, true)) return true;
  const auto is_near = [&](const Projected& other) {
    return std::abs(other.objective - first.objective) <=
           kLargestObjectiveChange * (1 + std::abs(first.objective));
  };

  enter_interior(point);
  Point direction = work_.new_direction();
  Point end = direction;
  Vector change = work_.new_change();
  double last_excess = first.row_excess;
  int rejected = 0;
  for (int round = 0; round < kMostRounds; ++round) {
    work_.factorize(kErrorShare);
    aim_at(change, 0, work_);
    work_.solve(direction, change, 1);
    end = work_.point();
    end.add(direction, 1);
    const Projected candidate(work_.iterate(), end);
    if (candidate.settled() && is_near(candidate)) {
      if (candidates_.offer_point(candidate.x, candidate.y, true)) return true;
      if (++rejected == 2) return false;
    }
    const bool stuck = candidate.row_excess > std::max(1.0, last_excess / 10);
    if (stuck && may_balance && rays_.explain(candidate.row_residual) == RayVerdict::rounding)
      return project(point, false);
    last_excess = candidate.row_excess;

    // Mehrotra's step, with the residuals falling in step with mu, since there may be no interior.
    constexpr double kLeastSigma = 1e-4, kFraction = 0.999;
    const double ratio =
        work_.pairs() > 0 ? mu_after(work_, direction, damped_steps(work_, direction)) / work_.mu() : 0;
    const double sigma = std::clamp(ratio * ratio, kLeastSigma, 1.0);
    aim_at(change, sigma * work_.mu(), work_);
    subtract_products(change, direction, direction);
    work_.solve(direction, change, 1 - sigma);
    work_.move(direction, equal_on_embedding(work_, damped_steps(work_, direction, kFraction)));
    if (!std::isfinite(work_.mu())) return false;
  }
  return false;
}

}  // namespace ipmbench
