#pragma once

#include "ipmbench/solvers/core/arrays.hpp"

// What Todd's short steps share.
namespace ipmbench::methods {

inline constexpr double kShortLength = 0.04;  ///< Theorem 6.1

/// (3.8). On the tangents of a path it is the local norm (4.11) of the parameters.
inline double local_product(const Workspace& work, const Direction& a, const Direction& b) {
  const auto ratio = view(work.point().z()) * view(work.inverse_x());
  return sums_of(a.x() * b.x() * ratio + a.z() * b.z() / ratio)[0] / work.mu();
}

inline MethodSetup with_short_steps(MethodSetup setup) {
  setup.iteration_limit = 1000000;  // Twelve digits take 700 sqrt(n) short steps.
  // While mu waits, only halving the residuals counts as progress, and that takes 25 sqrt(n) short steps.
  setup.patience = setup.iteration_limit / 100;
  return setup;
}

}  // namespace ipmbench::methods
