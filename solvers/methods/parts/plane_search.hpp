#pragma once

#include <cmath>

#include "ipmbench/solvers/methods/parts/plane.hpp"

namespace ipmbench::methods {

/// What a search minimizes: a function of the cost, less the sum of log x.
class Criterion {
 public:
  /// (35), over epsilon.
  static Criterion barrier(double epsilon) { return {epsilon, 0}; }
  /// (11), where `gap` is c'e - v.
  static Criterion potential(const Plane& plane, double gap) { return {gap / plane.size, 1 / plane.size}; }
  /// (40), where `room` is K - c'e.
  static Criterion centres(const Plane& plane, double room) { return {room / plane.size, -1 / plane.size}; }

  /// The epsilon of the barrier that has the same gradient once the cost has changed by this much: (41).
  double epsilon(double cost_change) const { return epsilon_ + growth_ * cost_change; }
  double growth() const { return growth_; }

 private:
  Criterion(double epsilon, double growth) : epsilon_(epsilon), growth_(growth) {}

  double epsilon_, growth_;
};

/// The step from `from` along a descent direction that minimizes the criterion.
PlaneStep search_line(const Plane& plane, Criterion criterion, PlaneStep direction, PlaneStep from = {});
/// The bidirectional search of section 6, by Newton's method.
PlaneStep search_plane(const Plane& plane, Criterion criterion, PlaneStep from = {});
/// The step to the vertex of B with the least cost.
PlaneStep cheapest_in_plane(const Plane& plane);

}  // namespace ipmbench::methods
