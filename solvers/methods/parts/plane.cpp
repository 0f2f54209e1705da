#include "ipmbench/solvers/methods/parts/plane.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench::methods {

Plane::Plane(ConstSpan projected_c, ConstSpan projected_e)
    : c_p(projected_c),
      e_p(projected_e),
      size(static_cast<double>(c_p.size())),
      cc(dot(c_p, c_p)),
      ce(dot(c_p, e_p)),
      ee(dot(e_p, e_p)),
      away(sum_over(e_p.size(), [e = e_p](auto at) { return (1 - at(e)) * (1 - at(e)); })) {}

double Plane::reach(PlaneStep step) const {
  constexpr double kEndless = 1e300;
  return -1 / min_over(c_p.size(), -1 / kEndless,
                       [=, c = c_p, e = e_p](auto at) { return step.beta * at(e) - step.alpha * at(c); });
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

PlaneStep conic_direction(const Plane& plane) {
  // Lemma 3.4
  const double length = std::sqrt(plane.cc);
  const double k = plane.ce / length;
  const double leading = k * k + plane.away;
  const double beta = (k + std::sqrt(std::max(0.0, plane.away * (leading - 1)))) / leading;
  return {1, (length / beta - plane.ce) / plane.away};
}

}  // namespace ipmbench::methods
