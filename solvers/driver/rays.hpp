#pragma once

#include "ipmbench/solvers/driver/candidates.hpp"
#include "ipmbench/solvers/newton/newton_system.hpp"

namespace ipmbench {

/// Finishes rays with the last factor: it projects them onto the columns or rows that they nearly satisfy.
class RayFinisher {
 public:
  /// Keeps references to its arguments.
  RayFinisher(StandardForm& form, KktSystem& kkt, Candidates& candidates, Ledger& ledger)
      : form_(form), kkt_(kkt), candidates_(candidates), ledger_(ledger) {}

  /// Each is projected only if the checker finds it approximate.
  bool confirms_infeasible(ConstSpan y);
  bool confirms_improving_ray(ConstSpan x);

  /// Looks for the ray behind a residual of A x = b that will not go away. If the checker finds it to be a
  /// balance of rounded data, b is moved until it balances.
  RayVerdict explain(ConstSpan row_residual);
  /// The same for what the least-squares point of the start leaves, while Theta is the identity. A dependent
  /// row's pivot is dropped, so no iteration would notice that its side contradicts the others.
  RayVerdict reconcile_dependent_rows(ConstSpan x);

 private:
  KktSolution solve_for_rows(ConstSpan r);
  Vector residual_of(ConstSpan x) const;
  void project_row_ray(Vector& y, bool two_sided);
  void project_column_ray(Vector& x);
  RayVerdict balance_if_rounding(Vector& y);

  StandardForm& form_;
  KktSystem& kkt_;
  Candidates& candidates_;
  Ledger& ledger_;
};

}  // namespace ipmbench
