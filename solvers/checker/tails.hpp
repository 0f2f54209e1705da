#pragma once

#include <span>

#include "ipmbench/solvers/checker/constraints.hpp"

namespace ipmbench::checking {

/// How a solution's values fade, link by link, towards a bound or a whole number. No tolerance resolves the
/// end of such a tail, yet the answer may hang on it.
enum class Tail {
  none,
  shallow,  ///< From 5e-4 to under 1e-8, or a value as small that the data demand. Real LPs have a few.
  deep      ///< From 5e-4 to under 1e-10.
};

/// A tail that is less than `least` is not looked for. The time is linear.
Tail find_tail(const Constraints& constraints, std::span<const double> values, Tail least);

}  // namespace ipmbench::checking
