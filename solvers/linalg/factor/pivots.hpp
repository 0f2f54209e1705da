#pragma once

#include "ipmbench/solvers/linalg/vector.hpp"

namespace ipmbench {

/// A row's diagonal entry is raised by this share of itself: regularization at the level of rounding, so that
/// cancellation leaves no pivot of pure noise.
inline constexpr double kDiagonalRaise = 1e-15;

/// The diagonal D of L D L', whose signs are known beforehand.
struct Pivots {
  Vector sign;       ///< +1 or -1.
  Vector threshold;  ///< A pivot no larger than this is rounding error.
  Vector value, inverse;

  /// Takes the pivot of a column and returns its inverse. A tiny one is dropped: its column of L and its
  /// unknown become zero, which is the right reading of a dependent row.
  double take(int column, double pivot) {
    const bool sound = pivot * sign[column] > threshold[column];
    value[column] = sound ? pivot : 0;
    return inverse[column] = sound ? 1 / pivot : 0;
  }
};

}  // namespace ipmbench
