#pragma once

#include <array>

#include "ipmbench/solvers/linalg/vector.hpp"

namespace ipmbench::methods {

/// The shortest path between two targets v = sqrt(xz) under Todd's norm (5.3): log ||v|| moves at a uniform
/// speed, and so does v / ||v|| along a great circle.
class Geodesic {
 public:
  Geodesic() = default;
  Geodesic(ConstSpan from, ConstSpan to);

  /// v = a * from + b * to at the share t of the way; t may pass one.
  std::array<double, 2> weights(double t) const;

 private:
  double from_norm_ = 1, to_norm_ = 1, angle_ = 0;
};

}  // namespace ipmbench::methods
