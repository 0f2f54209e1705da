#pragma once

#include "ipmbench/solvers/core/iterate.hpp"
#include "ipmbench/solvers/settings.hpp"

namespace ipmbench {

/// The relative measures of the one stopping rule, on the scaled standard form.
struct Progress {
  double primal_residual = 0, dual_residual = 0, gap = 0;
  double primal_objective = 0, dual_objective = 0;
  /// The largest measure that the rule tests: it stops when this is within the tolerance.
  double distance = 0;
};

Progress measure_progress(const Iterate& iterate, StoppingRule rule);

/// Whether y, or x, has so outgrown the data that it is worth trying as a ray.
bool suggests_infeasible(const Iterate& iterate);
bool suggests_dual_infeasible(const Iterate& iterate);

/// Notices a run that has stopped getting anywhere.
class StallDetector {
 public:
  /// A primal method's mu is only an estimate, which may be tiny far from the optimum.
  StallDetector(int patience, bool trust_mu) : patience_(patience), trust_mu_(trust_mu) {}

  bool stalled(const Iterate& iterate, const Progress& progress);

 private:
  double best_distance_ = kInfinity, best_mu_ = kInfinity, first_mu_ = 0;
  int patience_, idle_ = 0;
  bool trust_mu_;
};

}  // namespace ipmbench
