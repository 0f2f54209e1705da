#pragma once

#include <optional>

#include "ipmbench/solvers/linalg/vector.hpp"

// Gonzaga's geometry. The problem is scaled so that the iterate is e, and c_p and e_p are the projections
// of c and e on the null space of A.
namespace ipmbench::methods {

/// The step -alpha c_p + beta e_p.
struct PlaneStep {
  double alpha = 0, beta = 0;

  PlaneStep operator*(double factor) const { return {alpha * factor, beta * factor}; }
  PlaneStep operator+(PlaneStep other) const { return {alpha + other.alpha, beta + other.beta}; }
};

/// The region B of (42).
struct Plane {
  Plane(ConstSpan projected_c, ConstSpan projected_e);

  ConstSpan c_p, e_p;
  double size;      ///< n
  double cc, ce;    ///< c_p'c_p, and c_p'e_p, which is c_p'e.
  double ee, away;  ///< e_p'e_p and ||e - e_p||^2

  double cost_change(PlaneStep step) const { return step.beta * ce - step.alpha * cc; }
  /// The multiple of a step that reaches the boundary.
  double reach(PlaneStep step) const;

  /// The dual slacks (32) are c_p + beta (e - e_p). Their lower bound v lies this far below the cost.
  double gap_at(double beta) const { return ce + beta * away; }
  /// (33): the least beta at which no slack is below -`allowance`, if there is one.
  std::optional<double> least_feasible_beta(double allowance) const;
};

/// (15), where `gap` is c'e - v. An infinite gap leaves pure centring.
PlaneStep karmarkar_direction(const Plane& plane, double gap);
/// (23) is -c_p + of_inverse P(1 / x) + of_x P(x).
struct DescentWeights {
  double of_inverse, of_x;
};
/// For the steepest descent from a feasible x other than e, where `gap` is still c'e - v.
DescentWeights unscaled_descent(const Plane& plane, double gap, ConstSpan x);
/// (26)
PlaneStep conic_direction(const Plane& plane);
/// Newton's direction for (40), where `room` is K - c'e, and `weight` takes the place of its factor n.
PlaneStep centres_direction(const Plane& plane, double room, double weight);
/// (37)
inline PlaneStep barrier_direction(double epsilon) {
  return {1 / epsilon, 1};
}

}  // namespace ipmbench::methods
