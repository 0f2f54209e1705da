#include "ipmbench/solvers/methods/parts/centrality_correctors.hpp"

#include <algorithm>
#include <utility>

#include "ipmbench/solvers/core/arrays.hpp"
#include "ipmbench/solvers/core/repeatable.hpp"

namespace ipmbench::methods {
namespace {

// A corrector that lengthens no step by this factor is not worth another solve.
constexpr double kWorthwhile = 1.01;

// Both add what lengthens the steps, bring `steps` up to date, and return whether anything did.
bool add_apart(Point& direction, const Point& corrector, const Weighted& best, StepLengths& steps) {
  const bool primal = best.steps.primal >= std::min(kWorthwhile * steps.primal, 1.0);
  const bool dual = best.steps.dual >= std::min(kWorthwhile * steps.dual, 1.0);
  if (!(primal && steps.primal < 1) && !(dual && steps.dual < 1)) return false;
  direction.add(corrector, primal ? best.weights.primal : 0, dual ? best.weights.dual : 0);
  steps = {primal ? best.steps.primal : steps.primal, dual ? best.steps.dual : steps.dual};
  return true;
}

// On the embedding tau belongs to both parts, so they move together.
bool add_together(const Workspace& work, Point& direction, const Point& corrector, const Weighted& best,
                  StepLengths& steps) {
  const double weight = std::min(best.weights.primal, best.weights.dual);
  direction.add(corrector, weight);
  const StepLengths before = std::exchange(steps, damped_steps(work, direction));
  const bool gained =
      std::min(steps.primal, steps.dual) >= kWorthwhile * std::min(before.primal, before.dual);
  if (!gained) direction.add(corrector, -weight);
  return gained;
}

}  // namespace

Weighted best_weights(const Workspace& work, const Point& direction, const Point& corrector,
                      double least_weight, bool together) {
  std::array<double, kTrialWeights> weights{};
  for (std::size_t k = 0; k < kTrialWeights; ++k)
    weights[k] = 1 - (1 - least_weight) * k / (kTrialWeights - 1);
  auto steps = steps_by_weight(work, direction, corrector, weights);
  if (together)
    std::ranges::transform(steps, steps.begin(),
                           [&](StepLengths each) { return equal_on_embedding(work, each); });
  // Of equal steps the first, with the largest weight, centres best.
  const auto p = std::ranges::max_element(steps, {}, &StepLengths::primal) - steps.begin();
  const auto d = std::ranges::max_element(steps, {}, &StepLengths::dual) - steps.begin();
  return {{weights[p], weights[d]}, {steps[p].primal, steps[d].dual}};
}

StepLengths ambitious(StepLengths steps, double reach) {
  constexpr double kGrowth = 1.5;  // Much more, and the trial point says little about the real one.
  return {std::min(kGrowth * steps.primal + reach, 1.0), std::min(kGrowth * steps.dual + reach, 1.0)};
}

int affordable_correctors(const Workspace& work) {
  constexpr int kMost = 8;  // Later correctors seldom gain.
  return std::clamp(static_cast<int>(repeatable::log2(1 + work.factor_cost())), 1, kMost);
}

void aim_at_box(Span change, const Workspace& work, const Point& direction, StepLengths trial, double low,
                double high) {
  const auto [x, z] = pairs_of(work.point());
  const auto [dx, dz] = pairs_of(direction);
  const auto product = (x + trial.primal * dx) * (z + trial.dual * dz);
  // A very large product is pulled down only a little: it blocks no step.
  view(change) = (low - product).max((high - product).min(0.0).max(-high));
}

double solve_with_correctors(Workspace& work, PredictorCorrector& mehrotra, int most) {
  constexpr double kBox = 10;     // Products within this factor of the target block no step.
  constexpr double kReach = 0.3;  // Even a tiny step aims this much further.
  const double sigma = mehrotra.solve(work);
  const double target = sigma * work.mu();
  Point& direction = mehrotra.direction;
  Point& corrector = mehrotra.affine;

  StepLengths steps = damped_steps(work, direction);
  for (int k = 0; k < most && std::min(steps.primal, steps.dual) < 1; ++k) {
    aim_at_box(mehrotra.change, work, direction, ambitious(steps, kReach), target / kBox, target * kBox);
    work.solve(corrector, mehrotra.change);
    const Weighted best = best_weights(work, direction, corrector, steps.primal * steps.dual);
    const bool gained = work.iterate().embedded ? add_together(work, direction, corrector, best, steps)
                                                : add_apart(direction, corrector, best, steps);
    if (!gained) break;
    work.count_event("correctors");
  }
  return sigma;
}

}  // namespace ipmbench::methods
