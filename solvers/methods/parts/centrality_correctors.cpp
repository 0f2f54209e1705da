#include "ipmbench/solvers/methods/parts/centrality_correctors.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench::methods {
namespace {

constexpr int kWeights = 8;
constexpr double kLeastGain = 1.01;

using ByWeight = std::array<double, kWeights>;

// Ratio tests for all the weights in one pass.
ByWeight steepest_falls(ConstSpan inverse, ConstSpan base, ConstSpan extra, const ByWeight& weights) {
  return mins_over<kWeights>(inverse.size(), -1, [=](auto at, auto& least) {
    const auto from = at(base) * at(inverse);
    const auto along = at(extra) * at(inverse);
#pragma GCC unroll 8
    for (int k = 0; k < kWeights; ++k) least[k] = lesser(from + weights[k] * along, least[k]);
  });
}

// Both add what lengthens the steps, bring `steps` up to date, and return whether anything did.
bool add_apart(Point& direction, const Point& corrector, const Weighted& best, StepLengths& steps) {
  const bool primal = best.steps.primal >= std::min(kLeastGain * steps.primal, 1.0);
  const bool dual = best.steps.dual >= std::min(kLeastGain * steps.dual, 1.0);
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
  const bool gained = std::min(steps.primal, steps.dual) >= kLeastGain * std::min(before.primal, before.dual);
  if (!gained) direction.add(corrector, -weight);
  return gained;
}

}  // namespace

Weighted best_weights(const Workspace& work, const Point& direction, const Point& corrector,
                      double least_weight, bool together) {
  ByWeight weights{};
  for (int k = 0; k < kWeights; ++k) weights[k] = 1 - (1 - least_weight) * k / (kWeights - 1);
  ByWeight primal = steepest_falls(work.inverse_x(), direction.x(), corrector.x(), weights);
  ByWeight dual = steepest_falls(work.inverse_z(), direction.z(), corrector.z(), weights);
  for (int k = 0; together && k < kWeights; ++k) primal[k] = dual[k] = std::min(primal[k], dual[k]);
  // Of equal steps the first, with the largest weight, centres best.
  const auto p = std::ranges::max_element(primal) - primal.begin();
  const auto d = std::ranges::max_element(dual) - dual.begin();
  return {{weights[p], weights[d]}, {-1 / primal[p], -1 / dual[d]}};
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

double solve_with_correctors(Workspace& work, PredictorCorrector& mehrotra, int most) {
  constexpr double kBox = 10;
  constexpr double kReach = 0.3;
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
