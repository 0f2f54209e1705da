#pragma once

#include "ipmbench/solvers/core/workspace.hpp"
#include "ipmbench/solvers/driver/rays.hpp"
#include "ipmbench/solvers/driver/settled.hpp"

namespace ipmbench {

/// Turns a point at which a method has stopped into an answer, after Mehrotra and Ye's finite termination: it
/// is projected onto the faces that it suggests, until its residuals are those of rounding. Then the gap
/// bounds the objective's error, however large the multipliers are.
class Finisher {
 public:
  /// Keeps references to its arguments.
  Finisher(Workspace& work, KktSystem& kkt, RayFinisher& rays, Candidates& candidates, Ledger& ledger)
      : work_(work), kkt_(kkt), rays_(rays), candidates_(candidates), ledger_(ledger) {}

  /// Whether the checker confirms an optimum near the point. If not, the workspace is left at the point.
  bool confirms_optimum(const Point& point);
  /// Shows the checker a point that is no answer, so that the outcome may hold it.
  void report(const Point& point);

 private:
  Workspace& work_;
  KktSystem& kkt_;
  RayFinisher& rays_;
  Candidates& candidates_;
  Ledger& ledger_;
};

}  // namespace ipmbench
