#include "ipmbench/solvers/methods/parts/plane.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/core/arrays.hpp"

namespace ipmbench::methods {

Plane::Plane(ConstSpan projected_c, ConstSpan projected_e)
    : c_p(projected_c),
      e_p(projected_e),
      size(static_cast<double>(c_p.size())),
      cc(dot(c_p, c_p)),
      ce(dot(c_p, e_p)),
      ee(dot(e_p, e_p)),
      away(sums_of((1.0 - view(e_p)).square())[0]) {}

double Plane::reach(PlaneStep step) const {
  constexpr double kEndless = 1e300;  // Finite, so that a zero step times it is zero.
  return -1 / least_of(step.beta * view(e_p) - step.alpha * view(c_p), -1 / kEndless);
}

std::optional<double> Plane::least_feasible_beta(double allowance) const {
  // The gap cannot be negative, whatever the allowance lets through.
  double lowest = -ce / away;
  double highest = HUGE_VAL;
  for (std::size_t i = 0; i < c_p.size(); ++i) {
    const double slack = c_p[i] + allowance;
    const double slope = 1 - e_p[i];
    if (slope > 0) lowest = std::max(lowest, -slack / slope);
    if (slope < 0) highest = std::min(highest, -slack / slope);
    if (slope == 0 && slack < 0) return std::nullopt;
  }
  return lowest <= highest ? std::optional(lowest) : std::nullopt;
}

PlaneStep karmarkar_direction(const Plane& plane, double gap) {
  return std::isinf(gap) ? PlaneStep{0, 1} : PlaneStep{1, (gap - plane.ce) / plane.away};
}

// The bracket of (23) must hold 1 / x, not its projection. The vector a is (4).
DescentWeights unscaled_descent(const Plane& plane, double gap, ConstSpan x) {
  const auto [cost_change, away_over_x] =
      sums_of(view(plane.c_p) * (view(x) - 1.0), (1.0 - view(plane.e_p)) / view(x));
  const double w = (gap + cost_change) / plane.size;
  return {w, (gap - plane.ce - w * away_over_x) / plane.away};
}

// The gradient is weight c / room - e, and the Hessian I + weight c c' / room^2.
PlaneStep centres_direction(const Plane& plane, double room, double weight) {
  return {(room + plane.ce) / (room * room / weight + plane.cc), 1};
}

PlaneStep conic_direction(const Plane& plane) {
  // Lemma 3.4
  const double length = std::sqrt(plane.cc);
  const double k = plane.ce / length;
  const double leading = k * k + plane.away;
  const double beta = (k + std::sqrt(std::max(0.0, plane.away * (leading - 1)))) / leading;
  return {1, (length / beta - plane.ce) / plane.away};
}

}  // namespace ipmbench::methods
