#pragma once

#include <array>

#include "ipmbench/solvers/core/workspace.hpp"

// The vector operations from which methods build right-hand sides and step lengths.
namespace ipmbench {

/// change -= weight * dx dz, with dx from `primal` and dz from `dual`.
void subtract_products(Span change, const Point& primal, const Point& dual, double weight = 1);

/// The steps at which x and z first reach zero, which may be far above one.
StepLengths steps_to_boundary(const Workspace& work, const Point& direction);
/// The pair that reaches zero there, given 1 / x and dx, or 1 / z and dz. There must be a pair.
std::size_t blocking_pair(ConstSpan inverse, ConstSpan change);
/// The steps to the boundary, up to one, along direction + weight * corrector: all in one pass.
inline constexpr std::size_t kTrialWeights = 8;
std::array<StepLengths, kTrialWeights> steps_by_weight(const Workspace& work, const Point& direction,
                                                       const Point& corrector,
                                                       const std::array<double, kTrialWeights>& weights);
/// A fraction of the steps to the boundary, and at most one.
StepLengths damped_steps(const Workspace& work, const Point& direction, double fraction = 1);
/// The steps as they are, but on the embedding the shorter for both: tau belongs to both parts.
StepLengths equal_on_embedding(const Workspace& work, StepLengths steps);
/// mu at the end of a step.
double mu_after(const Workspace& work, const Point& direction, StepLengths steps);
/// The smallest product there.
double least_product_after(const Workspace& work, const Point& direction, StepLengths steps);

/// The longest step, at most one, along which every product stays at least gamma times their mean.
double longest_step_in_wide_neighbourhood(const Workspace& work, const Point& direction, double gamma);
/// The longest step, at most one, along which ||xz - mu e|| <= radius * mu.
double longest_step_in_n2(const Workspace& work, const Point& direction, double radius);

/// ||xz / mu - e||
double proximity(const Workspace& work);

}  // namespace ipmbench
