#pragma once

#include "ipmbench/solvers/newton/newton_system.hpp"

namespace ipmbench {

/// A point of the standard form, within its bounds, with the residuals that this leaves.
class Projected {
 public:
  /// `point` has the shape of the iterate's.
  Projected(const Iterate& iterate, const Point& point);

  /// Removes what is not settled by least squares under the last factor's Theta, which keeps the point inside
  /// its bounds where the residuals are small beside the products.
  void correct(const Iterate& iterate, KktSystem& kkt, Ledger& ledger);

  Vector x, y;
  Vector row_residual;  ///< b - A x
  double objective = 0;
  /// The worst residual of a row and of a reduced cost's sign, as multiples of what rounding explains.
  double row_excess = 0, column_excess = 0;

  /// Whether the point is feasible, primal and dual, for data within rounding of the form's.
  bool settled() const { return row_excess <= 1 && column_excess <= 1; }

 private:
  void measure_rows(const StandardForm& form);
  void measure_columns(const StandardForm& form);
};

}  // namespace ipmbench
