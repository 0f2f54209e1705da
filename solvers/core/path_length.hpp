#pragma once

#include "ipmbench/solvers/newton/point.hpp"

namespace ipmbench {

/// Separate lengths for the primal and the dual part of a direction.
struct StepLengths {
  double primal = 0, dual = 0;
};

/// The length, under Todd's local norm (3.9), of the straight step that ended at `end` and multiplied mu
/// by `mu_ratio`.
double step_path_length(const Point& end, const Point& direction, StepLengths steps, double mu_ratio);

}  // namespace ipmbench
