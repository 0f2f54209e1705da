#include "ipmbench/solvers/driver/finishing.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/core/steps.hpp"

namespace ipmbench {
namespace {

constexpr int kMostRounds = 8;
// A settled point that the checker rejects has lost something in presolve, which no round restores.
constexpr int kMostRejections = 3;
// Beyond this change of the objective the answer would be the finisher's, and not the method's.
constexpr double kLargestObjectiveChange = 1e-5;
// The share of the residuals that a solve may leave. A method's step needs far less.
constexpr double kErrorShare = 1e-5;

}  // namespace

void Finisher::report(const Point& point) {
  const Projected candidate(work_.iterate(), point);
  candidates_.offer_point(candidate.x, candidate.y, false);
}

// A primal method's z is an estimate, which may be zero, and its x may be jammed against a bound. Such pairs
// get a fair product by the least change: of the smaller of the two, or of both.
void Finisher::enter_interior(Point point) {
  constexpr double kLeastGap = 1e-12;
  const Span x = point.x();
  const Span z = point.z();
  if (smallest(z) > 0) return;
  const double least =
      std::max(dot(x, z), kLeastGap * (1 + std::abs(work_.iterate().primal_objective))) / point.pairs;
  const double balanced_x = std::sqrt(least * (1 + sum(x)) / (1 + sum(z)));
  for (int k = 0; k < point.pairs; ++k) {
    if (x[k] * z[k] >= least) continue;
    x[k] = std::max(x[k], z[k] * balanced_x > least ? least / z[k] : balanced_x);
    z[k] = least / x[k];
  }
  work_.jump(point);
}

bool Finisher::confirms_optimum(const Point& point) {
  const Ledger::Finishing finishing(ledger_);
  const Point start = point;
  if (&point != &work_.point()) work_.jump(start);
  if (project(start, true)) return true;
  // The method goes on as if nothing had happened, and may count on a factor.
  work_.jump(start);
  work_.factorize();
  return false;
}

bool Finisher::project(const Point& point, bool may_balance) {
  Projected first(work_.iterate(), point);
  const double objective = first.objective;
  int rejected = 0;
  const auto is_answer = [&](const Projected& other) {
    return other.settled() &&
           std::abs(other.objective - objective) <= kLargestObjectiveChange * (1 + std::abs(objective)) &&
           rejected++ < kMostRejections && candidates_.offer_point(other.x, other.y, true);
  };
  first.correct(work_.iterate(), kkt_, ledger_);
  if (is_answer(first)) return true;

  enter_interior(point);
  Point direction = work_.new_direction();
  Point end = direction;
  Vector change = work_.new_change();
  double last_excess = first.row_excess;
  for (int round = 0; round < kMostRounds && rejected < kMostRejections; ++round) {
    work_.factorize(kErrorShare);
    aim_at(change, 0, work_);
    work_.solve(direction, change, 1);
    end = work_.point();
    end.add(direction, 1);
    const Projected candidate(work_.iterate(), end);
    if (is_answer(candidate)) return true;
    const bool stuck = candidate.row_excess > std::max(1.0, last_excess / 10);
    if (stuck && may_balance && rays_.explain(candidate.row_residual) == RayVerdict::rounding) {
      work_.jump(point);
      return project(point, false);
    }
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
    Projected inner(work_.iterate(), work_.point());
    inner.correct(work_.iterate(), kkt_, ledger_);
    if (is_answer(inner)) return true;
  }
  return false;
}

}  // namespace ipmbench
