#include "ipmbench/solvers/methods/parts/centrality_correctors.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench::methods {
namespace {

constexpr int kWeights = 8;

// Ratio tests for all the weights in one pass. Of equal steps, the largest weight centres best.
std::pair<double, double> best_weight(ConstSpan inverse, ConstSpan base, ConstSpan extra,
                                      double least_weight) {
  std::array<double, kWeights> weights{};
  for (int k = 0; k < kWeights; ++k) weights[k] = 1 - (1 - least_weight) * k / (kWeights - 1);
  const auto falls = mins_over<kWeights>(inverse.size(), -1, [=](auto at, auto& least) {
    const auto from = at(base) * at(inverse);
    const auto along = at(extra) * at(inverse);
#pragma GCC unroll 8
    for (int k = 0; k < kWeights; ++k) least[k] = lesser(from + weights[k] * along, least[k]);
  });
  const auto best = std::ranges::max_element(falls);
  return {weights[best - falls.begin()], -1 / *best};
}

}  // namespace

Weighted best_weights(const Workspace& work, const Point& direction, const Point& corrector,
                      double least_weight) {
  const auto primal = best_weight(work.inverse_x(), direction.x(), corrector.x(), least_weight);
  const auto dual = best_weight(work.inverse_z(), direction.z(), corrector.z(), least_weight);
  return {{primal.first, dual.first}, {primal.second, dual.second}};
}

StepLengths ambitious(StepLengths steps, double reach) {
  constexpr double kGrowth = 1.5;
  return {std::min(kGrowth * steps.primal + reach, 1.0), std::min(kGrowth * steps.dual + reach, 1.0)};
}

int affordable_correctors(const Workspace& work) {
  return std::clamp(static_cast<int>(std::log2(1 + work.factor_cost())), 1, 8);
}

void aim_at_box(Span change, const Workspace& work, const Point& direction, StepLengths trial, double low,
                double high) {
  for_each_index(change.size(), [=, x = work.point().x(), z = work.point().z(), dx = direction.x(),
                                 dz = direction.z()](auto at) {
    const auto product = (at(x) + trial.primal * at(dx)) * (at(z) + trial.dual * at(dz));
    // A very large product is pulled down only a little: it blocks no step.
    const auto pull = greater(lesser(high - product, at.all(0)), at.all(-high));
    at.set(change, greater(low - product, pull));
  });
}

void add_centrality_correctors(Workspace& work, Point& direction, double target, int most, Point& corrector,
                               Span change) {
  constexpr double kBox = 10;
  constexpr double kLeastGain = 1.01;
  constexpr double kReach = 0.3;

  StepLengths steps = damped_steps(work, direction);
  for (int k = 0; k < most && std::min(steps.primal, steps.dual) < 1; ++k) {
    aim_at_box(change, work, direction, ambitious(steps, kReach), target / kBox, target * kBox);
    work.solve(corrector, change);
    Weighted best = best_weights(work, direction, corrector, steps.primal * steps.dual);
    if (work.iterate().embedded) {
      // tau belongs to both parts, so they move together.
      best.weights.primal = best.weights.dual = std::min(best.weights.primal, best.weights.dual);
      direction.add(corrector, best.weights.primal);
      const StepLengths longer = damped_steps(work, direction);
      if (std::min(longer.primal, longer.dual) < kLeastGain * std::min(steps.primal, steps.dual)) {
        return direction.add(corrector, -best.weights.primal);
      }
      steps = longer;
      continue;
    }
    const bool primal = best.steps.primal >= std::min(kLeastGain * steps.primal, 1.0);
    const bool dual = best.steps.dual >= std::min(kLeastGain * steps.dual, 1.0);
    const bool gained = (primal && steps.primal < 1) || (dual && steps.dual < 1);
    if (!gained) return;
    direction.add(corrector, primal ? best.weights.primal : 0, dual ? best.weights.dual : 0);
    steps = {primal ? best.steps.primal : steps.primal, dual ? best.steps.dual : steps.dual};
    work.count_event("correctors");
  }
}

}  // namespace ipmbench::methods
