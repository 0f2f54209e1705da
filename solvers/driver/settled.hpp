#pragma once

#include "ipmbench/solvers/newton/newton_system.hpp"

namespace ipmbench {

/// A point of the standard form that is kept within its bounds, and moved by weighted least squares until
/// the residuals that this leaves are those of rounding.
class Projected {
 public:
  /// Keeps references to all but the point, which has the shape of the iterate's.
  Projected(const Iterate& iterate, const Point& point, KktSystem& kkt, Ledger& ledger);

  Vector x, y;
  Vector row_residual;  ///< b - A x
  /// The worst residual of a row and of a reduced cost's sign, as multiples of what rounding explains.
  double row_excess = 0, column_excess = 0;

  /// Whether the point is feasible, primal and dual, for data within rounding of the form's.
  bool settled() const { return row_excess <= 1 && column_excess <= 1; }
  double objective() const { return dot(form_.c, x) + form_.constant; }
  /// The sum of the products. Unlike the checker's gap, it cannot cancel against a balance that was moved.
  double complementarity() const;

  /// With the last factor of the run. That is enough where the residuals are small beside the products.
  void correct(const Iterate& iterate);
  /// Each makes a factor of its own, which holds on the bounds what is much nearer to them than the
  /// residual is large, and treats all that is much farther as free.
  void restore_rows();
  void restore_columns();

  void measure_rows();

 private:
  void measure_columns();
  void correct_rows();

  const StandardForm& form_;
  KktSystem& kkt_;
  Ledger& ledger_;
  Vector reduced_costs_, wrong_signs_;
};

}  // namespace ipmbench
