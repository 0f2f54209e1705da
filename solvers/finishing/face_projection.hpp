#pragma once

#include <array>

#include "ipmbench/solvers/newton/newton_system.hpp"
#include "ipmbench/solvers/standard_form/primal_dual.hpp"

namespace ipmbench {

/// The change of x, or of y, in the least-squares step under the factor's Theta that removes a residual of A
/// x = b, or of the reduced costs.
Vector solve_for(Side side, ConstSpan residual, Side changed, KktSystem& kkt, Ledger& ledger);

/// A point of the standard form on its way to feasibility. Its x is held within the bounds, which leaves
/// b - A x as the primal residual; the dual residual is the part of c - A'y that has the wrong sign. Weighted
/// least squares remove each. The weights keep still what is near a bound, so that the point stays on the
/// face that the method found, and the gap stays closed.
class FaceProjection {
 public:
  /// Keeps references to its arguments.
  FaceProjection(const Iterate& iterate, KktSystem& kkt, Ledger& ledger);

  PrimalDual point;  ///< Its z is c - A'y.

  ConstSpan residual(Side side) const { return residuals_[static_cast<int>(side)]; }
  /// The worst residual as a multiple of what rounding explains.
  double excess(Side side) const { return excesses_[static_cast<int>(side)]; }
  double objective() const { return dot(form_.c, point.x) + form_.constant; }
  /// The sum of the products. Unlike the checker's gap, it cannot cancel against a balance that was moved.
  double complementarity() const;

  /// With the last factor of the run. That is enough where the residuals are small beside the products.
  void correct(Side side);
  /// With a factor of its own, which holds on the bounds what is much nearer to them than the residual is
  /// large, and treats all that is much farther as free.
  void project(Side side);
  void measure(Side side);

 private:
  void remove(Side side, ConstSpan error);
  void remove_while_gaining(Side side);

  const Iterate& iterate_;
  const StandardForm& form_;
  KktSystem& kkt_;
  Ledger& ledger_;
  std::array<Vector, 2> residuals_;
  std::array<double, 2> excesses_{};
};

}  // namespace ipmbench
