#include "ipmbench/solvers/methods/parts/plane_search.hpp"

#include "ipmbench/solvers/core/arrays.hpp"
#include "ipmbench/solvers/core/repeatable.hpp"

namespace ipmbench::methods {
namespace {

// p(alpha, beta) - e of (47)
auto displacement(const Plane& plane, PlaneStep step) {
  return step.beta * view(plane.e_p) - step.alpha * view(plane.c_p);
}

// Newton's direction for g of (47), and in `decrement` the square of its length.
PlaneStep newton_direction(const Plane& plane, Criterion criterion, PlaneStep from, double& decrement) {
  const auto inverse = (1.0 + displacement(plane, from)).inverse();
  const auto c = -view(plane.c_p) * inverse;
  const auto e = view(plane.e_p) * inverse;
  const auto [sum_c, sum_e, cc, ce, ee] = sums_of(c, e, c * c, c * e, e * e);
  const double epsilon = criterion.epsilon(plane.cost_change(from));
  const PlaneStep cost{-plane.cc / epsilon, plane.ce / epsilon};
  const PlaneStep descent{sum_c - cost.alpha, sum_e - cost.beta};
  // The potential's cost term is concave, and is left out where it would make the Hessian indefinite.
  constexpr double kSingular = 1e-13;  // A determinant this small beside its terms is rounding.
  for (const double concavity : {criterion.growth(plane.cost_change(from)), 0.0}) {
    const double aa = cc - concavity * cost.alpha * cost.alpha;
    const double ab = ce - concavity * cost.alpha * cost.beta;
    const double bb = ee - concavity * cost.beta * cost.beta;
    const double determinant = aa * bb - ab * ab;
    if (!(aa > 0 && determinant > kSingular * aa * bb)) continue;
    const PlaneStep direction{(bb * descent.alpha - ab * descent.beta) / determinant,
                              (aa * descent.beta - ab * descent.alpha) / determinant};
    decrement = direction.alpha * descent.alpha + direction.beta * descent.beta;
    return direction;
  }
  // c_p and e_p are parallel, as on the central path: the plane is a line.
  const PlaneStep direction = cc > 0 ? PlaneStep{descent.alpha / cc, 0} : PlaneStep{0, descent.beta / ee};
  decrement = direction.alpha * descent.alpha + direction.beta * descent.beta;
  return direction;
}

}  // namespace

// Newton's method on the derivative, inside a bracket.
PlaneStep search_line(const Plane& plane, Criterion criterion, PlaneStep direction, PlaneStep from) {
  constexpr int kMostSteps = 60;     // Bisection alone has exhausted a double by then.
  constexpr double kSettled = 1e-4;  // Newton's decrement; the criterion is then within 1e-8 of its least.
  const double slope = plane.cost_change(direction);
  double low = 0;
  const auto along = displacement(plane, direction);
  double high = -1 / least_of(along / (1.0 + displacement(plane, from)), 0);
  if (!(high > 0 && std::isfinite(high))) return from;
  double length = 0;
  for (int k = 0; k < kMostSteps; ++k) {
    const PlaneStep here = from + direction * length;
    const auto rate = along / (1.0 + displacement(plane, here));
    const auto [pull, curvature] = sums_of(rate, rate.square());
    const double epsilon = criterion.epsilon(plane.cost_change(here));
    const double derivative = epsilon > 0 ? slope / epsilon - pull : HUGE_VAL;
    if (derivative * derivative <= kSettled * kSettled * curvature) return here;
    (derivative < 0 ? low : high) = length;
    const double next = length - derivative / (curvature - criterion.growth(plane.cost_change(here)) *
                                                               repeatable::pow(slope / epsilon, 2));
    length = next > low && next < high ? next : (low + high) / 2;
  }
  return from + direction * low;
}

PlaneStep search_plane(const Plane& plane, Criterion criterion, PlaneStep from) {
  constexpr int kMostSteps = 30;     // Only a guard: a few steps are the rule.
  constexpr double kSettled = 1e-6;  // About twice what is left to gain.
  for (int k = 0; k < kMostSteps; ++k) {
    double decrement = 0;
    const PlaneStep direction = newton_direction(plane, criterion, from, decrement);
    if (!(decrement > kSettled)) break;
    from = search_line(plane, criterion, direction, from);
  }
  if (from.alpha >= 0) return from;
  // B has alpha >= 0, so the minimum is on that edge.
  return search_line(plane, criterion, {0, plane.ee > plane.ce / criterion.epsilon(0) ? 1.0 : -1.0});
}

// A linear program in two variables, by the barrier itself.
PlaneStep cheapest_in_plane(const Plane& plane) {
  constexpr int kRounds = 4;  // With this cut, the last round is within 3e-5 of the vertex's gain.
  constexpr double kCut = 0.03;
  const double along_c = plane.reach({1, 0}) * plane.cc;
  PlaneStep step;
  for (int round = 0; round < kRounds; ++round) {
    step = search_plane(plane, Criterion::barrier(along_c / plane.size * repeatable::pow(kCut, round)), step);
  }
  return step * plane.reach(step);
}

}  // namespace ipmbench::methods
