#pragma once

#include "ipmbench/solvers/core/method.hpp"

namespace ipmbench::methods {

/// Solves for the affine direction, and returns the share of mu that is left at the boundary along it.
double predict(Workspace& work, Point& affine, Span change);

/// Mehrotra's direction, Saxena's Algorithm 7, from the current factorization.
class PredictorCorrector {
 public:
  void begin(const Workspace& work);

  /// Solves for `affine` and then for `direction`, and returns sigma.
  double solve(Workspace& work);

  Point affine, direction;
  Vector change;
};

/// Mehrotra's step rule, as in PCx: go so far that the blocking variable's product ends at a share of the
/// mean product, but at least `least_fraction` of the way to the boundary.
StepLengths mehrotra_steps(const Workspace& work, const Point& direction, double least_fraction = 0.9,
                           double share = 0.1);

}  // namespace ipmbench::methods
