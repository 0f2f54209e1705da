#include "ipmbench/solvers/methods/parts/plane_search.hpp"

#include <algorithm>

#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench::methods {
namespace {

template <class T>
T entry(Position<T> at, const Plane& plane, PlaneStep step) {
  return step.beta * at(plane.e_p) - step.alpha * at(plane.c_p);
}

// Newton's direction for g of (47), and in `decrement` the square of its length.
PlaneStep newton_direction(const Plane& plane, Criterion criterion, PlaneStep from, double& decrement) {
  const auto sums = sums_over<5>(plane.c_p.size(), [&](auto at, auto& total) {
    const auto inverse = 1 / (1 + entry(at, plane, from));
    const auto c = -at(plane.c_p) * inverse;
    const auto e = at(plane.e_p) * inverse;
    total[0] += c;
    total[1] += e;
    total[2] += c * c;
    total[3] += c * e;
    total[4] += e * e;
  });
  const double epsilon = criterion.epsilon(plane.cost_change(from));
  const PlaneStep cost{-plane.cc / epsilon, plane.ce / epsilon};
  const PlaneStep descent{sums[0] - cost.alpha, sums[1] - cost.beta};
  // The potential's cost term is concave, and is left out where it would make the Hessian indefinite.
  constexpr double kSingular = 1e-13;
  for (const double concavity : {criterion.growth(), 0.0}) {
    const double aa = sums[2] - concavity * cost.alpha * cost.alpha;
    const double ab = sums[3] - concavity * cost.alpha * cost.beta;
    const double bb = sums[4] - concavity * cost.beta * cost.beta;
    const double determinant = aa * bb - ab * ab;
    if (!(aa > 0 && determinant > kSingular * aa * bb)) continue;
    const PlaneStep direction{(bb * descent.alpha - ab * descent.beta) / determinant,
                              (aa * descent.beta - ab * descent.alpha) / determinant};
    decrement = direction.alpha * descent.alpha + direction.beta * descent.beta;
    return direction;
  }
  // c_p and e_p are parallel, as on the central path: the plane is a line.
  const PlaneStep direction =
      sums[2] > 0 ? PlaneStep{descent.alpha / sums[2], 0} : PlaneStep{0, descent.beta / sums[4]};
  decrement = direction.alpha * descent.alpha + direction.beta * descent.beta;
  return direction;
}

}  // namespace

// Newton's method on the derivative, inside a bracket.
PlaneStep search_line(const Plane& plane, Criterion criterion, PlaneStep direction, PlaneStep from) {
  constexpr int kMostSteps = 60;
  constexpr double kSettled = 1e-4;
  const std::size_t size = plane.c_p.size();
  const double slope = plane.cost_change(direction);
  double low = 0;
  double high = -1 / min_over(size, 0, [&](auto at) {
    return entry(at, plane, direction) / (1 + entry(at, plane, from));
  });
  if (!(high > 0 && std::isfinite(high))) return from;
  double length = 0;
  for (int k = 0; k < kMostSteps; ++k) {
    const PlaneStep here = from + direction * length;
    const auto sums = sums_over<2>(size, [&](auto at, auto& total) {
      const auto rate = entry(at, plane, direction) / (1 + entry(at, plane, here));
      total[0] += rate;
      total[1] += rate * rate;
    });
    const double epsilon = criterion.epsilon(plane.cost_change(here));
    const double derivative = epsilon > 0 ? slope / epsilon - sums[0] : HUGE_VAL;
    if (derivative * derivative <= kSettled * kSettled * sums[1]) return here;
    (derivative < 0 ? low : high) = length;
    const double next = length - derivative / (sums[1] - criterion.growth() * std::pow(slope / epsilon, 2));
    length = next > low && next < high ? next : (low + high) / 2;
  }
  return from + direction * low;
}

PlaneStep search_plane(const Plane& plane, Criterion criterion, PlaneStep from) {
  constexpr int kMostSteps = 30;
  constexpr double kSettled = 1e-6;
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
  constexpr int kRounds = 4;
  const double along_c = plane.reach({1, 0}) * plane.cc;
  PlaneStep step;
  for (int round = 0; round < kRounds; ++round) {
    step = search_plane(plane, Criterion::barrier(along_c / plane.size * std::pow(0.03, round)), step);
  }
  return step * plane.reach(step);
}

}  // namespace ipmbench::methods
