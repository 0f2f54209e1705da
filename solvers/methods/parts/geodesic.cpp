#include "ipmbench/solvers/methods/parts/geodesic.hpp"

#include <algorithm>

#include "ipmbench/solvers/core/repeatable.hpp"

namespace ipmbench::methods {

Geodesic::Geodesic(ConstSpan from, ConstSpan to)
    : from_norm_(norm(from)),
      to_norm_(norm(to)),
      angle_(repeatable::acos(std::min(1.0, dot(from, to) / from_norm_ / to_norm_))) {}

// Past the end the direction stays, and only the norm goes on.
std::array<double, 2> Geodesic::weights(double t) const {
  const double radius = from_norm_ * repeatable::pow(to_norm_ / from_norm_, t);
  const double turned = std::min(t, 1.0);
  const auto on_circle = [&](double share) {
    return angle_ > 0 ? repeatable::sin(share * angle_) / repeatable::sin(angle_) : share;
  };
  return {radius * on_circle(1 - turned) / from_norm_, radius * on_circle(turned) / to_norm_};
}

}  // namespace ipmbench::methods
