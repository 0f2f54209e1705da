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
  /// (39), where `room` is J - c'e, and `epsilon` is room^2 / n in the units of the cost.
  static Criterion inverse(double room, double epsilon) { return {epsilon, 0, 1 / room}; }

  /// The epsilon of the barrier that has the same gradient once the cost has changed by this much: (41). It
  /// is not positive where the criterion is not defined.
  double epsilon(double cost_change) const {
    const double room_left = 1 - per_room_ * cost_change;
    return (epsilon_ + growth_ * cost_change) * room_left * std::abs(room_left);
  }
  /// Its derivative.
  double growth(double cost_change) const {
    return per_room_ == 0 ? growth_ : -2 * epsilon_ * per_room_ * (1 - per_room_ * cost_change);
  }

 private:
  Criterion(double epsilon, double growth, double per_room = 0)
      : epsilon_(epsilon), growth_(growth), per_room_(per_room) {}

  double epsilon_, growth_, per_room_;
};

/// The step from `from` along a descent direction that minimizes the criterion.
PlaneStep search_line(const Plane& plane, Criterion criterion, PlaneStep direction, PlaneStep from = {});
/// The bidirectional search of section 6, by Newton's method.
PlaneStep search_plane(const Plane& plane, Criterion criterion, PlaneStep from = {});
/// The step to the vertex of B with the least cost.
PlaneStep cheapest_in_plane(const Plane& plane);

}  // namespace ipmbench::methods
