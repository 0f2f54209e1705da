#pragma once

#include "ipmbench/schema/settings.hpp"
#include "ipmbench/solvers/newton/iterate.hpp"

namespace ipmbench {

/// The relative measures of the one stopping rule, on the scaled standard form.
struct Progress {
  double primal_residual = 0, dual_residual = 0, gap = 0;
  double primal_objective = 0, dual_objective = 0;
  /// The largest measure that the rule tests: it stops when this is within the tolerance.
  double distance = 0;
};

Progress measure_progress(const Iterate& iterate, StoppingRule rule);

/// The part of the iterate that may become a ray: x without its bounded columns, or y.
ConstSpan ray_entries(const Iterate& iterate, Side side);
/// The size of the data beside that part, and beside what it gains: a ray has none. Infinite if it gains
/// less.
double ray_remainder(const Iterate& iterate, Side side);

/// The distance without the residuals' own rounding. Where the solution is far larger than the data, no
/// iterate can meet the rule, and this tells whether one is as good as doubles allow.
double distance_beyond_rounding(const Iterate& iterate, const Progress& progress);

/// Whether a column's value, in the model's units, is far beyond this bound.
bool has_outgrown(const Iterate& iterate, double bound);

/// Notices a run that has stopped getting anywhere, so that it ends long before its iteration limit. Progress
/// is a new least value of the stopping rule's distance, of mu or of the residuals.
class StallDetector {
 public:
  /// A primal method's mu is only an estimate, which may be tiny far from the optimum.
  StallDetector(int patience, bool trust_mu) : patience_(patience), trust_mu_(trust_mu) {}

  bool stalled(const Iterate& iterate, const Progress& progress);

 private:
  double best_distance_ = kInfinity, best_residual_ = kInfinity, best_mu_ = kInfinity, first_mu_ = 0;
  int patience_, idle_ = 0;
  bool trust_mu_;
};

}  // namespace ipmbench
