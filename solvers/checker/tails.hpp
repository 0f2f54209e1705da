#pragma once

#include <span>

#include "ipmbench/solvers/checker/constraints.hpp"

namespace ipmbench::checking {

/// How a solution's values fade, link by link, towards a bound or a round number. No tolerance resolves the
/// end of such a tail, yet the answer may hang on it.
enum class Tail {
  none,
  shallow,  ///< It reaches under 1e-8. Real LPs have a few.
  deep      ///< It reaches under 1e-10, from a value that cannot be noise.
};

/// A tail that is less than `least` is not looked for. The point's `residual` may hide the end of a
/// shallow one. The time is linear.
Tail find_tail(const Constraints& constraints, std::span<const double> values, double residual, Tail least);

}  // namespace ipmbench::checking
